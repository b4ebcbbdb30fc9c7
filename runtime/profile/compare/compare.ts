// What got slower or faster between two profiles. `report --against --json` prints this, so fields are only ever added.
import { hasRequests, splitParts } from "../model/lines.js";
import { type Profile, type Root, sum } from "../model/profile.js";
import { type Cost, costsOfLines, costsOfLoading, costsOfSites, type Spent, WHOLE_RUN } from "./costs.js";
import { type Pair, pairCosts, pairLines } from "./pairs.js";

/** One run has no spread to go by, so the noise is what two runs of the same program commonly differ by. */
const NOISE = { ofTime: 0.2, ofWhole: 0.02, leastMs: 10 };
/** Where no route is in both profiles, their requests are taken together. */
const ANY_ROUTE = "request";

export interface Comparison {
  /** `"lines"` compares their own times. `"calls"`, for a snapshot without a tree, compares the time of whole calls. */
  readonly by: "lines" | "calls";
  /** What all times are for. */
  readonly per: "request" | "run";
  /** The mean request, or the program after loading. Calls may overlap, so they have none. */
  readonly whole: Difference | undefined;
  readonly routes: readonly RouteChange[];
  /** Largest first. */
  readonly changes: readonly LineChange[];
  readonly withinNoise: readonly LineChange[];
  /** Routes that only one of the profiles has, which are left out. */
  readonly onlyBefore: readonly string[];
  readonly onlyAfter: readonly string[];
}

/** In milliseconds. */
export interface Difference {
  readonly before: number;
  readonly after: number;
  /** Below zero is faster. */
  readonly change: number;
  /** A change of up to this size says nothing. */
  readonly noise: number;
}

export interface RouteChange extends Difference {
  readonly name: string;
}

/** Its place is the one in the newer profile, if it is there. */
export interface LineChange extends Difference, Pick<Cost, "file" | "line" | "function" | "text"> {
  readonly state: "kept" | "new" | "gone";
  readonly callsBefore: number;
  readonly callsAfter: number;
  /** Those whose requests its figures are for. None means all. */
  readonly routes: readonly string[];
}

/** How many requests, or runs, each profile has had. */
type Counts = ReadonlyMap<string, readonly [before: number, after: number]>;
type SpentByRoute = Cost["byRoute"];

export function isChange({ change, noise }: Difference): boolean {
  return Math.abs(change) > noise;
}

export function compareProfiles(before: Profile, after: Profile): Comparison {
  if (hasRequests(before.roots) && hasRequests(after.roots)) return compareServers(before, after);
  const counts: Counts = new Map([[WHOLE_RUN, [countRuns(before), countRuns(after)]]]);
  const common = { per: "run", routes: [], onlyBefore: [], onlyAfter: [] } as const;
  if (before.threads.length === 0 || after.threads.length === 0) {
    const lines = compareCosts(costsOfSites(before), costsOfSites(after), counts);
    return { ...common, by: "calls", whole: undefined, ...lines };
  }

  const costsOf = (it: Profile): Cost[] => [...costsOfLines(it, () => WHOLE_RUN), ...costsOfLoading(it)];
  const wholeOf = ({ roots }: Profile): SpentByRoute => new Map([[WHOLE_RUN, spending(splitParts(roots).whole)]]);
  const whole = differenceOf(wholeOf(before), wholeOf(after), counts);
  return { ...common, by: "lines", whole, ...compareCosts(costsOf(before), costsOf(after), counts) };
}

/** Route by route, so that another mix of requests does not pass for a change. */
function compareServers(before: Profile, after: Profile): Comparison {
  const [old, recent] = [before, after].map(requestsOf) as [Root[], Root[]];
  const lacking = (roots: Root[], others: Root[]): string[] =>
    roots.flatMap(({ name }) => (others.some((it) => it.name === name) ? [] : name));
  const isPooled = lacking(old, recent).length === old.length;
  const [onlyBefore, onlyAfter] = isPooled ? [[], []] : [lacking(old, recent), lacking(recent, old)];
  const routeOf = ({ kind, name }: Root): string | undefined => {
    if (kind !== "request") return WHOLE_RUN;
    return isPooled ? ANY_ROUTE : onlyBefore.includes(name) || onlyAfter.includes(name) ? undefined : name;
  };

  const names = [...new Set(old.flatMap((root) => routeOf(root) ?? []))];
  const total = (roots: Root[], name: string, field: "count" | "duration"): number =>
    sum(roots, (root) => (name === WHOLE_RUN || routeOf(root) === name ? root[field] : 0));
  const counts: Counts = new Map(
    [...names, WHOLE_RUN].map((name) => [name, [total(old, name, "count"), total(recent, name, "count")]]),
  );
  const compareRequests = (chosen: string[]): Difference => {
    const durations = (roots: Root[]): SpentByRoute =>
      new Map(chosen.map((name) => [name, spending(total(roots, name, "duration"))]));
    return differenceOf(durations(old), durations(recent), counts);
  };
  return {
    by: "lines",
    per: "request",
    whole: compareRequests(names),
    routes: isPooled ? [] : names.map((name) => ({ name, ...compareRequests([name]) })).sort(byChange),
    ...compareCosts(costsOfLines(before, routeOf), costsOfLines(after, routeOf), counts),
    onlyBefore,
    onlyAfter,
  };
}

function compareCosts(before: Cost[], after: Cost[], counts: Counts): Pick<Comparison, "changes" | "withinNoise"> {
  const olds = new Set(before.flatMap((cost) => [cost, ...(cost.lines ?? [])]));
  const sizeOf = (cost: Cost): number =>
    sum([...cost.byRoute], ([route, { time }]) => time / (counts.get(route)?.[olds.has(cost) ? 0 : 1] ?? 1));
  const wholes = [before, after].map((costs) => sumByRoute(costs));

  function toChange([old, recent]: Pair): LineChange {
    const spent = [old?.byRoute, recent?.byRoute] as const;
    const routes = routesOf(...spent);
    const difference = differenceOf(...spent, counts);
    const whole = Math.max(...means(wholes, routes, counts, (it, count) => it.time / count));
    const [callsBefore = 0, callsAfter = 0] = means(spent, routes, counts, (it, count) => it.calls / count);
    const { file, line, function: within, text } = (recent ?? old) as Cost;
    return {
      ...{ file, line, function: within, text, state: !old ? "new" : recent ? "kept" : "gone" },
      ...{ ...difference, noise: Math.max(difference.noise, whole * NOISE.ofWhole), callsBefore, callsAfter },
      routes: routes.includes(WHOLE_RUN) || routes.includes(ANY_ROUTE) ? [] : routes,
    };
  }

  const lines = pairCosts(before, after, sizeOf).flatMap(([old, recent]) => {
    const change = toChange([old, recent]);
    if (!old || !recent || !isChange(change)) return change;
    // A function has changed. Name the lines of it that have, unless the change is spread over them all.
    const ofLines = pairLines(old.lines ?? [old], recent.lines ?? [recent], sizeOf).map(toChange);
    return ofLines.some(isChange) ? ofLines : change;
  });
  lines.sort(byChange);
  return { changes: lines.filter(isChange), withinNoise: lines.filter((line) => !isChange(line)) };
}

function differenceOf(old: SpentByRoute | undefined, recent: SpentByRoute | undefined, counts: Counts): Difference {
  const routes = routesOf(old, recent);
  const [before = 0, after = 0] = means([old, recent], routes, counts, (it, count) => it.time / count);
  // The sampler takes one sample a millisecond, and a count of n samples is off by about √n.
  const noiseOf = ({ time, running }: Spent, count: number): number =>
    (time * NOISE.ofTime + 2 * Math.sqrt(running) + NOISE.leastMs) / count;
  return { before, after, change: after - before, noise: Math.max(...means([old, recent], routes, counts, noiseOf)) };
}

/** For each side, the mean over the routes. Both sides weigh them alike, by the requests that they had together. */
function means(
  sides: readonly (SpentByRoute | undefined)[],
  routes: readonly string[],
  counts: Counts,
  figureOf: (spent: Spent, count: number) => number,
): number[] {
  const weightOf = (route: string): number => sum(counts.get(route) ?? [], (count) => count);
  // Background work is spread over all requests, so a line that does some is too.
  const whole = routes.includes(WHOLE_RUN) ? weightOf(WHOLE_RUN) : sum(routes, weightOf);
  return sides.map((side, index) =>
    sum(routes, (route) => {
      const spent = side?.get(route);
      return spent ? (figureOf(spent, counts.get(route)?.[index] ?? 1) * weightOf(route)) / whole : 0;
    }),
  );
}

function routesOf(old: SpentByRoute | undefined, recent: SpentByRoute | undefined): string[] {
  return [...new Set([...(old?.keys() ?? []), ...(recent?.keys() ?? [])])];
}

function sumByRoute(costs: readonly Cost[]): SpentByRoute {
  const sums = new Map<string, Spent>();
  for (const [route, { time }] of costs.flatMap(({ byRoute }) => [...byRoute])) {
    sums.set(route, spending((sums.get(route)?.time ?? 0) + time));
  }
  return sums;
}

function spending(time: number): Spent {
  return { time, running: 0, calls: 0 };
}

function requestsOf({ roots }: Profile): Root[] {
  return roots.filter(({ kind }) => kind === "request");
}

/** A folder of snapshots may hold several. */
function countRuns({ threads }: Profile): number {
  return Math.max(1, threads.filter(({ isFirst }) => isFirst).length);
}

function byChange(a: Difference, b: Difference): number {
  return Math.abs(b.change) - Math.abs(a.change);
}
