// What each call cost in one profile, in a form that can be set beside that of another.
import { type Part, splitParts } from "../model/lines.js";
import { type Group, groupsOf } from "../model/merge.js";
import { type Profile, type Root, sum } from "../model/profile.js";

/** Stands for all of a script, and in a server for the background work that held requests up. */
export const WHOLE_RUN = "";

export interface Cost {
  /** From the folder of the run, so that two checkouts agree. */
  readonly name: string;
  /** As the snapshot has it. */
  readonly file: string;
  readonly line: number;
  readonly function: string;
  readonly text: string;
  /** What identifies it on its line: its text, or its label where one of the snapshots has no text. */
  readonly call: string;
  /** Summed over the whole run, for each route or under `WHOLE_RUN`. */
  readonly byRoute: ReadonlyMap<string, Spent>;
  /** For the sampled code of one function: each of its lines. */
  readonly lines?: readonly Cost[];
}

export interface Spent {
  readonly time: number;
  /** The part of `time` that the sampler had to share out. */
  readonly running: number;
  readonly calls: number;
}

/** `routeOf` says under which name a root's time goes, if it counts at all. */
export function costsOfLines({ roots, threads }: Profile, routeOf: (root: Root) => string | undefined): Cost[] {
  const folders = [
    ...new Set(threads.toSorted((a, b) => Number(b.isFirst) - Number(a.isFirst)).map((it) => it.folder)),
  ];
  const parts = splitParts(roots).holding.filter(({ root }) => routeOf(root) !== undefined);

  function toCost(group: Group<Part>): Cost {
    const [{ node }] = group.sort((a, b) => b.waiting + b.running - a.waiting - a.running);
    const byRoute = groupsOf(group, ({ root }) => routeOf(root) as string).map((ofRoute): [string, Spent] => [
      routeOf(ofRoute[0].root) as string,
      {
        time: sum(ofRoute, (it) => it.waiting + it.running),
        running: sum(ofRoute, (it) => it.running),
        calls: sum(ofRoute, (it) => it.node.calls),
      },
    ]);
    const { file, line, function: within, text } = node;
    return { name: nameOf(file, folders), file, line, function: within, text, call: text, byRoute: new Map(byRoute) };
  }

  // The sampler finds a function's lines in other proportions on each run, so they are first taken together.
  return groupsOf(parts, ({ node }) => `${node.kind === "call" && node.line} ${node.file} ${node.text}`).map(
    (group) => {
      const lines = groupsOf(group, ({ node }) => String(node.line));
      return { ...toCost(group), ...(lines.length > 1 && { lines: lines.map(toCost) }) };
    },
  );
}

/** A heavy import has no line. What ts-around and Node take to load is not the program's to change. */
export function costsOfLoading({ threads }: Profile): Cost[] {
  const packages = threads
    .flatMap(({ account }) => account.loading)
    .filter(([it]) => it !== "ts-around" && it !== "node");
  return groupsOf(packages, ([name]) => name).map((group) => {
    const [text, time] = [`loading ${group[0][0]}`, sum(group, ([, amount]) => amount)];
    const byRoute = new Map([[WHOLE_RUN, { time, running: time, calls: 0 }]]);
    return { name: "", file: "", line: 0, function: "", text, call: text, byRoute };
  });
}

/** All that a snapshot before version 3 has: the whole time of the calls at each site. */
export function costsOfSites({ functions }: Profile): Cost[] {
  return functions.flatMap(({ label, sites }) =>
    sites.map(({ at, chain, calls, total }) => {
      const [, file = "", line = 0] = /^(.*):(\d+):\d+$/s.exec(at) ?? [];
      const byRoute = new Map([[WHOLE_RUN, { time: total, running: 0, calls }]]);
      return { name: file, file, line: Number(line), function: "", text: chain || label, call: label, byRoute };
    }),
  );
}

function nameOf(file: string, folders: readonly string[]): string {
  const [steps = [], ...bases] = [file, ...folders].map((it) => it.split(/[/\\]/));
  const base = bases.find((it) => it.every((step, index) => step === steps[index])) ?? bases[0] ?? [];
  const shared = base.findIndex((step, index) => step !== steps[index]);
  return steps.slice(shared < 0 ? base.length : shared).join("/");
}
