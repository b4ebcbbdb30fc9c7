import type { VNode } from "preact";

interface Props {
  readonly names: readonly string[];
  readonly chosen: string;
  readonly onChoose: (name: string) => void;
}

export function Tabs({ names, chosen, onChoose }: Props): VNode {
  if (names.length === 1) return <h2>{chosen}</h2>;
  return (
    <div class="tabs">
      {names.map((name) => (
        <button aria-pressed={name === chosen} onClick={() => onChoose(name)}>
          {name}
        </button>
      ))}
    </div>
  );
}
