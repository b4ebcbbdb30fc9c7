import type { CalleeRow, CallRow, SiteTable } from "../../runtime/site-table.js";
import type { Plan } from "../select/plan.js";

/** The file's table of sites, with each callee listed once. */
export function buildTable({ path, sites }: Plan): SiteTable {
  const callees: CalleeRow[] = [];
  const indexes = new Map<string, number>();
  function indexOf(callee: CalleeRow): number {
    const key = JSON.stringify(callee);
    if (!indexes.has(key)) indexes.set(key, callees.push(callee) - 1);
    return indexes.get(key) as number;
  }

  const calls = sites.map(({ callee, line, column, text, flags, keys }): CallRow => {
    const row = [indexOf(callee), line, column, text] as const;
    if (keys) return [...row, flags, keys.map(([key, keyCallee]) => [key, indexOf(keyCallee)])];
    return flags ? [...row, flags] : row;
  });
  return { v: 1, file: path, callees, calls };
}
