// Finds each line of one profile in the other, although it may have moved.
import { groupsOf } from "../model/merge.js";
import type { Cost } from "./costs.js";

export type Pair = readonly [before: Cost | undefined, after: Cost | undefined];
/** A cost's time for one run or request. */
type SizeOf = (cost: Cost) => number;

/** What is left over by one is tried with the next: a function may have been renamed, or moved to another file. */
const IDENTITIES: readonly ((cost: Cost) => string)[] = [
  (it) => `${it.name}\0${it.function}\0${it.call}`,
  (it) => `${it.name}\0${it.call}`,
  (it) => `${it.function || it.name}\0${it.call}`,
];
/** More than any likeness, so that as many are paired as can be. */
const ANY_PAIR = 1e9;
/** Only generated code has so many like calls in one function. They are then paired as they come. */
const MOST_COMPARISONS = 1e6;

export function pairCosts(before: readonly Cost[], after: readonly Cost[], sizeOf: SizeOf): Pair[] {
  let pairs: Pair[] = [];
  for (const identify of IDENTITIES) {
    const [olds, news] = leftOver(pairs, before, after);
    const candidates = new Map(groupsOf(news, identify).map((group) => [identify(group[0]), group]));
    const found = groupsOf(olds, identify).flatMap((group) =>
      align(group, candidates.get(identify(group[0])) ?? [], sizeOf, ANY_PAIR),
    );
    pairs = [...pairs, ...found];
  }
  return withLeftOver(pairs, before, after);
}

/** For the sampled lines of one function. Those with a sample or two come and go, so none has to get a partner. */
export function pairLines(before: readonly Cost[], after: readonly Cost[], sizeOf: SizeOf): Pair[] {
  return withLeftOver(align(before, after, sizeOf, 0), before, after);
}

/** The pairs that keep the order of the lines and are most alike. So where one of two is removed, their times tell which. */
function align(before: readonly Cost[], after: readonly Cost[], sizeOf: SizeOf, reward: number): Pair[] {
  const [olds, news] = [before.toSorted(byLine), after.toSorted(byLine)];
  if (olds.length * news.length > MOST_COMPARISONS) return olds.slice(0, news.length).map((it, at) => [it, news[at]]);

  const [oldSizes, newSizes] = [olds.map(sizeOf), news.map(sizeOf)];
  // The best score that the lines from these two indexes on can reach.
  const scores = new Float64Array((olds.length + 1) * (news.length + 1));
  const cell = (old: number, recent: number): number => old * (news.length + 1) + recent;
  const best = (old: number, recent: number): number => scores[cell(old, recent)] as number;
  const ifPaired = (old: number, recent: number): number =>
    reward + likeness(oldSizes[old] as number, newSizes[recent] as number) + best(old + 1, recent + 1);
  for (let old = olds.length - 1; old >= 0; old--) {
    for (let recent = news.length - 1; recent >= 0; recent--) {
      scores[cell(old, recent)] = Math.max(ifPaired(old, recent), best(old + 1, recent), best(old, recent + 1));
    }
  }

  const pairs: Pair[] = [];
  for (let [old, recent] = [0, 0]; old < olds.length && recent < news.length;) {
    if (ifPaired(old, recent) === best(old, recent)) pairs.push([olds[old++], news[recent++]]);
    else if (best(old + 1, recent) === best(old, recent)) old++;
    else recent++;
  }
  return pairs;
}

/** The time that two lines have in common, which counts for less the further apart they are. */
function likeness(a: number, b: number): number {
  return Math.min(a, b) ** 2 / Math.max(a, b) || 0;
}

function leftOver(pairs: readonly Pair[], before: readonly Cost[], after: readonly Cost[]): [Cost[], Cost[]] {
  const paired = new Set(pairs.flat());
  return [before.filter((it) => !paired.has(it)), after.filter((it) => !paired.has(it))];
}

function withLeftOver(pairs: readonly Pair[], before: readonly Cost[], after: readonly Cost[]): Pair[] {
  const [olds, news] = leftOver(pairs, before, after);
  return [...pairs, ...olds.map((it): Pair => [it, undefined]), ...news.map((it): Pair => [undefined, it])];
}

function byLine(a: Cost, b: Cost): number {
  return a.line - b.line;
}
