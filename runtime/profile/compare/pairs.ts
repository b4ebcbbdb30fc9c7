// Finds each line of one profile in the other, although it may have moved.
import { groupsOf } from "../model/merge.js";
import type { Cost } from "./costs.js";

export type Pair = readonly [before: Cost | undefined, after: Cost | undefined];

/** What is left over by one is tried with the next: a function may have been renamed, or moved to another file. */
const IDENTITIES: readonly ((cost: Cost) => string)[] = [
  (it) => `${it.name}\0${it.function}\0${it.call}`,
  (it) => `${it.name}\0${it.call}`,
  (it) => `${it.function || it.name}\0${it.call}`,
];

export function pairCosts(before: readonly Cost[], after: readonly Cost[], sizeOf: (cost: Cost) => number): Pair[] {
  const pairs: Pair[] = [];
  const [olds, news] = [before, after].map((costs) => new Set(costs.toSorted((a, b) => a.line - b.line))) as [
    Set<Cost>,
    Set<Cost>,
  ];
  for (const identify of IDENTITIES) {
    const candidates = new Map(groupsOf(news, identify).map((group) => [identify(group[0]), group]));
    for (const group of groupsOf(olds, identify)) {
      const others = candidates.get(identify(group[0])) ?? [];
      const isShorter = group.length <= others.length;
      for (const [a, b] of isShorter ? align(group, others, sizeOf) : align(others, group, sizeOf)) {
        const [old, recent] = isShorter ? [a, b] : [b, a];
        pairs.push([old, recent]);
        olds.delete(old);
        news.delete(recent);
      }
    }
  }
  return [
    ...pairs,
    ...Array.from(olds, (old): Pair => [old, undefined]),
    ...Array.from(news, (recent): Pair => [undefined, recent]),
  ];
}

/**
 * Gives each of the `few` a partner among the `many`, in their order. Where one of two like calls has been removed,
 * their times tell which: the pairs are those that are most alike.
 */
function align(few: readonly Cost[], many: readonly Cost[], sizeOf: (cost: Cost) => number): [Cost, Cost][] {
  const [fewSizes, manySizes] = [few.map(sizeOf), many.map(sizeOf)];
  const spare = many.length - few.length;
  // best[i][s]: the most likeness that few[i…] can have to the many, once s of those have been passed over.
  const best = Array.from({ length: few.length + 1 }, () => new Float64Array(spare + 1));
  const ifPaired = (index: number, skipped: number): number =>
    likeness(fewSizes[index] as number, manySizes[index + skipped] as number) + (best[index + 1]?.[skipped] as number);
  for (let index = few.length - 1; index >= 0; index--) {
    const row = best[index] as Float64Array;
    for (let skipped = spare; skipped >= 0; skipped--) {
      row[skipped] = Math.max(ifPaired(index, skipped), row[skipped + 1] ?? 0);
    }
  }

  let skipped = 0;
  return few.map((cost, index) => {
    while (ifPaired(index, skipped) < (best[index]?.[skipped] as number)) skipped++;
    return [cost, many[index + skipped] as Cost];
  });
}

/** The time that two calls have in common, which counts for less the further apart they are. */
function likeness(a: number, b: number): number {
  return Math.min(a, b) ** 2 / Math.max(a, b) || 0;
}
