// Adds up profiles: those of the threads of a run, of test files, or of whatever `report` is given.
import { byTotal, Ledger } from "../../aspects/timing/ledger.js";
import { type Account, type Amount, type CallNode, type Figures, type Profile, type Root, sum } from "./profile.js";

export function mergeProfiles(profiles: readonly Profile[]): Profile {
  const ledger = new Ledger(0);
  for (const { functions } of profiles) for (const record of functions) ledger.add(record);
  return {
    functions: ledger.records(),
    partlyCounted: [...new Set(profiles.flatMap((it) => it.partlyCounted))],
    unfinished: mergeAmounts(profiles.flatMap((it) => it.unfinished)),
    threads: profiles.flatMap((it) => it.threads),
    roots: mergeRoots(profiles.flatMap((it) => it.roots)),
    lacks: [...new Set(profiles.flatMap((it) => it.lacks))],
  };
}

export function mergeAccounts(accounts: readonly Account[]): Account {
  return {
    waiting: sum(accounts, (it) => it.waiting),
    idle: sum(accounts, (it) => it.idle),
    loading: mergeAmounts(accounts.flatMap((it) => it.loading)),
    libraries: mergeAmounts(accounts.flatMap((it) => it.libraries)),
    own: sum(accounts, (it) => it.own),
    overhead: sum(accounts, (it) => it.overhead),
    unexplained: sum(accounts, (it) => it.unexplained),
  };
}

/** Largest first. */
export function mergeAmounts(amounts: Iterable<Amount>): Amount[] {
  return groupsOf(amounts, ([name]) => name)
    .map((group): Amount => [group[0][0], sum(group, ([, amount]) => amount)])
    .sort((a, b) => b[1] - a[1]);
}

function mergeRoots(roots: readonly Root[]): Root[] {
  return groupsOf(roots, ({ kind, name }) => `${kind} ${name}`)
    .map((group) => ({
      ...group[0],
      count: sum(group, (it) => it.count),
      duration: sum(group, (it) => it.duration),
      total: sum(group, (it) => it.total),
      children: mergeNodes(group.flatMap((it) => it.children)),
    }))
    .sort(byTotal);
}

/** Siblings that stand for the same place become one. Largest total first. */
export function mergeNodes(nodes: readonly CallNode[]): CallNode[] {
  const merge = (group: Group<CallNode>): CallNode => ({
    ...group[0],
    ...addFigures(group),
    isPartlyCounted: group.some((it) => it.isPartlyCounted),
    children: mergeNodes(group.flatMap((it) => it.children)),
  });
  return groupsOf(nodes, ({ kind, file, line, text }) => `${kind} ${line} ${file} ${text}`)
    .map((group) => (group.length > 1 ? merge(group) : group[0]))
    .sort(byTotal);
}

export function addFigures(all: readonly Figures[]): Figures {
  return {
    calls: sum(all, (it) => it.calls),
    total: sum(all, (it) => it.total),
    waiting: sum(all, (it) => it.waiting),
    overlap: sum(all, (it) => it.overlap),
    running: sum(all, (it) => it.running),
    heldRequests: sum(all, (it) => it.heldRequests),
    longestBlock: all.reduce((longest, it) => Math.max(longest, it.longestBlock), 0),
    inARow: sum(all, (it) => it.inARow),
    rounds: sum(all, (it) => it.rounds),
  };
}

export type Group<Item> = [Item, ...Item[]];

export function groupsOf<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Group<Item>[] {
  const groups = new Map<string, Group<Item>>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
