// Rows that are walked with the arrow keys. Only the first few are drawn, as there may be tens of thousands.
import type { AriaAttributes, ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatCount } from "../../../aspects/text.js";

const ROWS_AT_ONCE = 100;

interface Props<Row> {
  readonly label: string;
  readonly role: "listbox" | "tree";
  readonly class: string;
  readonly heading: ComponentChildren;
  readonly rows: readonly Row[];
  readonly chosen: number;
  readonly empty: string;
  readonly cellsOf: (row: Row) => ComponentChildren;
  readonly attributesOf?: (row: Row) => AriaAttributes;
  readonly onChoose: (row: Row) => void;
  /** For further keys. Says whether it has used this one. */
  readonly onKey?: (key: string, row: Row) => boolean;
}

export function List<Row>({ rows, chosen, role, onChoose, ...props }: Props<Row>): VNode {
  const id = useId();
  const [asked, setAsked] = useState(ROWS_AT_ONCE);
  const count = Math.min(rows.length, Math.max(asked, chosen + 2));
  const reveal = useReveal(`${id}-${chosen}`);

  function onKeyDown(event: KeyboardEvent): void {
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -chosen, End: count - 1 - chosen };
    const step = (steps as Partial<Record<string, number>>)[event.key];
    const row = rows[Math.max(0, Math.min(rows.length - 1, chosen + (step ?? 0)))];
    if (row === undefined || (step === undefined && !props.onKey?.(event.key, row))) return;
    if (step !== undefined) onChoose(row);
    event.preventDefault();
    reveal();
  }

  if (rows.length === 0) return <p class="empty">{props.empty}</p>;
  return (
    <div class={`scroller ${props.class}`}>
      <div class="row heading">{props.heading}</div>
      <div
        role={role}
        aria-label={props.label}
        aria-activedescendant={chosen >= 0 ? `${id}-${chosen}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {rows.slice(0, count).map((row, index) => (
          <div
            id={`${id}-${index}`}
            class="row"
            role={role === "tree" ? "treeitem" : "option"}
            aria-selected={index === chosen}
            onClick={() => onChoose(row)}
            {...props.attributesOf?.(row)}
          >
            {props.cellsOf(row)}
          </div>
        ))}
      </div>
      <More rest={rows.length - count} onClick={() => setAsked(count + ROWS_AT_ONCE)} />
    </div>
  );
}

export function More({ rest, onClick }: { rest: number; onClick: () => void }): VNode {
  return (
    <button class="more" hidden={rest <= 0} onClick={onClick}>
      Show more ({formatCount(rest)} left)
    </button>
  );
}

/** Returns what has the element scrolled into view after the next drawing. A click must not move what is under it. */
export function useReveal(id: string): () => void {
  const isWanted = useRef(false);
  useLayoutEffect(() => {
    if (isWanted.current) document.getElementById(id)?.scrollIntoView({ block: "nearest" });
    isWanted.current = false;
  });
  return () => (isWanted.current = true);
}
