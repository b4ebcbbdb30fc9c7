// What the subject of a woven `for await` becomes. Each step of the loop is a call of its site.
import { apply, isObject } from "./built-ins.js";
import { fileOf, type TableFunction } from "./file.js";
import type { Pin } from "./pins.js";
import type { Runner } from "./registry.js";
import { runnerKey } from "./table.js";

const { asyncIterator } = Symbol;

/**
 * `for await (const line of lines)` → `for await (const line of __around.loop(lines, __sites, 3))`
 * Only the loop sees the stand-in. It reads each member of the real iterator when the loop would have.
 */
export function loop(value: unknown, sites: TableFunction, index: number): unknown {
  const key = runnerKey(index);
  function findRunner(): Runner {
    const pinned = (sites as unknown as Record<string, Pin>)[key];
    return pinned === undefined ? fileOf(sites).lookUp(index, "next") : (pinned ?? apply);
  }
  if (value === null || value === undefined || findRunner() === apply) return value;
  const start = (value as Record<symbol, unknown>)[asyncIterator];
  if (typeof start !== "function") return value;
  return { [asyncIterator]: () => standIn(apply(start, value, []), findRunner) };
}

/** What is no iterator, or no function, is handed on for the loop to refuse. */
function standIn(iterator: unknown, findRunner: () => Runner): unknown {
  if (!isObject(iterator)) return iterator;
  const { next } = iterator as { next?: unknown };
  return {
    next: typeof next === "function" ? () => findRunner()(next, iterator, []) : next,
    get return(): unknown {
      const close = (iterator as { return?: unknown }).return;
      return typeof close === "function" ? () => apply(close, iterator, []) : close;
    },
  };
}
