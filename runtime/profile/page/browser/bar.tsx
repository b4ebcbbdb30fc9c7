import type { VNode } from "preact";

/** Waiting from the left, and running after it. The style sheet draws the two colours. */
export function splitOf(running: number, whole: number): { "--waiting-part": string } {
  return { "--waiting-part": percent(1 - Math.min(1, running / whole || 0)) };
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(3)}%`;
}

export function Bar({ time, running, scale }: { time: number; running: number; scale: number }): VNode {
  return (
    <span class="track">
      <i class="split" style={{ width: percent(Math.min(1, time / scale || 0)), ...splitOf(running, time) }} />
    </span>
  );
}
