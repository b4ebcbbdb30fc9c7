import { KEYED, type MemberRow, type SiteRow, type SiteTable, spellChain } from "../../runtime/dispatch/table.js";
import { hideLiteralKeys } from "../select/callees/literal-keys.js";
import { allSites, type Plan } from "../select/plan/plan.js";
import type { ListedSite } from "../select/plan/site.js";

/** How many rows back to look for the link before. Those in between are the calls in its arguments. */
const FURTHEST_LINK = 20;

/** The file's table of sites, with each member listed once, and no text that the runtime can repeat. */
export function buildTable(plan: Plan): SiteTable {
  const { path, package: name, scope, waits } = plan;
  const sites = allSites(plan);
  const members: MemberRow[] = [];
  const indexes = new Map<string, number>();
  function indexOf(member: MemberRow): number {
    const key = JSON.stringify(member);
    if (!indexes.has(key)) indexes.set(key, members.push(member) - 1);
    return indexes.get(key) as number;
  }

  const lastTexts = new Map<number, string>();
  const calls = sites.map((site): SiteRow => {
    const { line, column, text, flags, literalKeys, excludedKeys } = site;
    const member = hideLiteralKeys(site.member, literalKeys, flags & KEYED ? "" : undefined);
    const index = indexOf(member);
    const newText = text === (lastTexts.get(index) ?? member[0]) ? "" : text;
    lastTexts.set(index, text);

    const row = [index, line, column] as const;
    const listed = literalKeys.length > 0 ? undefined : site.keys;
    const keys = listed?.map(([key, keyMember]) => [key, indexOf(keyMember)] as const);
    const chain = storedChain(site, sites);
    if (!keys && excludedKeys.length > 0) return [...row, newText, flags, keys, chain, excludedKeys];
    if (chain) return [...row, newText, flags, keys, chain];
    if (keys) return [...row, newText, flags, keys];
    if (flags) return [...row, newText, flags];
    return newText ? [...row, newText] : row;
  });
  return {
    v: 3,
    file: path,
    ...(name && { package: name }),
    ...(scope && { scope }),
    ...(waits && { awaited: 1 }),
    callees: members,
    calls,
  };
}

/** The least that lets the runtime spell the site's chain. */
function storedChain({ index, text, flags, chain }: ListedSite, sites: readonly ListedSite[]): SiteRow[6] {
  if (spellChain(text, flags) === chain) return undefined;
  for (let back = 1; back <= Math.min(index, FURTHEST_LINK); back++) {
    if (spellChain(text, flags, sites[index - back]?.chain) === chain) return back;
  }
  return chain;
}
