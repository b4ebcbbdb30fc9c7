import type { CalleeRow, CallRow, SiteTable } from "../../runtime/site-table.js";
import type { Plan } from "../select/plan/plan.js";

/** The file's table of sites, with each callee listed once, and no text that the runtime can repeat. */
export function buildTable({ path, sites }: Plan): SiteTable {
  const callees: CalleeRow[] = [];
  const indexes = new Map<string, number>();
  function indexOf(callee: CalleeRow): number {
    const key = JSON.stringify(callee);
    if (!indexes.has(key)) indexes.set(key, callees.push(callee) - 1);
    return indexes.get(key) as number;
  }

  const lastTexts = new Map<number, string>();
  const calls = sites.map(({ callee, member, line, column, text, flags, keys }): CallRow => {
    const index = indexOf(callee);
    const newText = text === (lastTexts.get(index) ?? member) ? "" : text;
    lastTexts.set(index, text);

    const row = [index, line, column] as const;
    if (keys) return [...row, newText, flags, keys.map(([key, keyCallee]) => [key, indexOf(keyCallee)])];
    if (flags) return [...row, newText, flags];
    return newText ? [...row, newText] : row;
  });
  return { v: 1, file: path, callees, calls };
}
