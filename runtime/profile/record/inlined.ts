// When a sample falls into code that V8 has inlined, it has the outer function's name and the inner one's line, which
// may be a line of another file. The callees that a function was seen to have before it was optimised tell whose it is.
import type { Profiler } from "node:inspector";
import type { CallFrame } from "./stacks.js";

/** V8 inlines only short functions, and only so deep. */
const MOST_LINES = 40;
const DEEPEST = 6;
const MOST_CALLEES = 60;

interface Callee {
  /** The frames from the caller to it, of which it is the last. */
  readonly way: readonly CallFrame[];
  readonly firstLine: number;
  /** The lines in which it was sampled by itself. */
  readonly sampled: Set<number>;
}

export class InlinedCallees {
  readonly #byCaller = new Map<string, Map<string, Callee>>();

  learn(caller: Profiler.ProfileNode, byId: ReadonlyMap<number, Profiler.ProfileNode>): void {
    const key = keyOf(caller.callFrame);
    if (!caller.children || (caller.hitCount === 0 && !this.#byCaller.has(key))) return;
    const callees = this.#byCaller.get(key) ?? new Map<string, Callee>();
    this.#byCaller.set(key, callees);

    const pending: [Profiler.ProfileNode, CallFrame[]][] = [[caller, []]];
    for (const [{ children = [] }, above] of pending) {
      for (const node of children.flatMap((id) => byId.get(id) ?? [])) {
        const { callFrame, positionTicks = [] } = node;
        const [way, calleeKey] = [[...above, callFrame], keyOf(callFrame)];
        if (callFrame.url === "" || calleeKey === key || isOnlyTiming(callFrame)) continue;
        const callee = callees.get(calleeKey) ?? { way, firstLine: callFrame.lineNumber + 1, sampled: new Set() };
        if (callees.size < MOST_CALLEES) callees.set(calleeKey, callee);
        for (const { line } of positionTicks) if (isNear(callee, line)) callee.sampled.add(line);
        if (way.length < DEEPEST && pending.length < MOST_CALLEES) pending.push([node, way]);
      }
    }
  }

  /** The way to the callee that the line is in, if it is in one. It takes more to overrule a line of the caller's. */
  find(caller: CallFrame, line: number, fitsCaller: boolean): readonly CallFrame[] | undefined {
    const callees = [...(this.#byCaller.get(keyOf(caller))?.values() ?? [])].sort((a, b) => b.firstLine - a.firstLine);
    const sampled = callees.find((callee) => callee.sampled.has(line));
    return (sampled ?? (fitsCaller ? undefined : callees.find((callee) => isNear(callee, line))))?.way;
  }
}

/** What a timed call runs is that call's by the timeline, and is never inlined past it. */
function isOnlyTiming({ functionName }: CallFrame): boolean {
  return functionName === "advised";
}

function isNear({ firstLine }: Callee, line: number): boolean {
  return line >= firstLine && line < firstLine + MOST_LINES;
}

function keyOf({ url, lineNumber, columnNumber }: CallFrame): string {
  return `${lineNumber} ${columnNumber} ${url}`;
}
