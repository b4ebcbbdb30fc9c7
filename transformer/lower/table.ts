import type { MemberRow, SiteRow, SiteTable } from "../../runtime/dispatch/table.js";
import type { Plan } from "../select/plan/plan.js";

/** The file's table of sites, with each member listed once, and no text that the runtime can repeat. */
export function buildTable({ path, sites }: Plan): SiteTable {
  const members: MemberRow[] = [];
  const indexes = new Map<string, number>();
  function indexOf(member: MemberRow): number {
    const key = JSON.stringify(member);
    if (!indexes.has(key)) indexes.set(key, members.push(member) - 1);
    return indexes.get(key) as number;
  }

  const lastTexts = new Map<number, string>();
  const calls = sites.map(({ member, name, line, column, text, flags, keys }): SiteRow => {
    const index = indexOf(member);
    const newText = text === (lastTexts.get(index) ?? name) ? "" : text;
    lastTexts.set(index, text);

    const row = [index, line, column] as const;
    if (keys) return [...row, newText, flags, keys.map(([key, keyMember]) => [key, indexOf(keyMember)])];
    if (flags) return [...row, newText, flags];
    return newText ? [...row, newText] : row;
  });
  return { v: 1, file: path, callees: members, calls };
}
