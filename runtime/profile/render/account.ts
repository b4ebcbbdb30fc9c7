// Where all of the wall time went.
import { formatDuration, oneLine, WIDTH } from "../../aspects/text.js";
import { mergeAccounts } from "../model/merge.js";
import { type Account, type Amount, sum, type Thread, totalOf } from "../model/profile.js";
import { plural } from "./style.js";

/** Smaller parts are left out. */
const LEAST_SHARE = 0.002;
const MOST_PACKAGES = 3;

/** The threads whose time is the program's. That of those which they started ran beside it. */
export function mainThreads(threads: readonly Thread[]): readonly Thread[] {
  const first = threads.filter(({ isFirst }) => isFirst);
  return first.length > 0 ? first : threads;
}

export function formatAccounts(threads: readonly Thread[]): string[] {
  return [...wrap(partsOf(mainThreads(threads))), ...formatAccountBeside(threads)];
}

export function formatAccountBeside(threads: readonly Thread[]): string[] {
  const main = mainThreads(threads);
  const others = threads.filter((thread) => !main.includes(thread));
  const [first = "", ...rest] = partsOf(others);
  const beside = `Beside it, ${plural(others.length, "worker or child process", "workers or child processes")}: ${first}`;
  return others.length > 0 ? wrap([beside, ...rest]) : [];
}

/** Loading has no line of the user's, so the list of lines would keep quiet about it. */
export function explainLoading(threads: readonly Thread[]): string[] {
  const main = mainThreads(threads);
  const { loading } = accountOf(main);
  const weaving = totalOf(loading.filter(([name]) => name === "ts-around"));
  const packages = loading.filter(([name]) => name !== "ts-around" && name !== "node");
  const wall = sum(main, (it) => it.wall);
  if (weaving > wall / 3 && weaving > 500) {
    return [
      `Of the loading, ${formatDuration(weaving)} was ts-around weaving your files. It keeps the result for the next run.`,
    ];
  }
  const isMostlyLoading = totalOf(loading) - weaving > (wall - weaving) / 2 && totalOf(packages) > 100;
  return isMostlyLoading ? [`Most of the run was spent loading modules${formatPackages(packages)}.`] : [];
}

function accountOf(threads: readonly Thread[]): Account {
  return mergeAccounts(threads.map(({ account }) => account));
}

export interface AccountPart {
  readonly name: string;
  readonly time: number;
  /** Such as ` (express 61 ms, node 35 ms)`. */
  readonly detail: string;
}

export function partsOfAccount(threads: readonly Thread[]): AccountPart[] {
  const account = accountOf(threads);
  const parts: [name: string, time: number, detail?: string][] = [
    ["waiting", account.waiting],
    ["idle", account.idle],
    ["loading", totalOf(account.loading)],
    ["libraries", totalOf(account.libraries), formatPackages(account.libraries)],
    ["your code", account.own],
    ["unexplained", account.unexplained],
    ["ts-around", account.overhead],
  ];
  const least = sum(threads, ({ wall }) => wall) * LEAST_SHARE;
  return parts.flatMap(([name, time, detail = ""]) => (time > least ? { name, time, detail } : []));
}

function partsOf(threads: readonly Thread[]): string[] {
  return partsOfAccount(threads).map(({ name, time, detail }) => `${name} ${formatDuration(time)}${detail}`);
}

function formatPackages(packages: readonly Amount[]): string {
  const named = packages.slice(0, MOST_PACKAGES).filter(([, time]) => time >= totalOf(packages) / 20);
  const texts = named.map(
    ([name, time]) => oneLine(name) + (named.length > 1 || packages.length > 1 ? ` ${formatDuration(time)}` : ""),
  );
  return texts.length > 0 ? ` (${texts.join(", ")})` : "";
}

function wrap(parts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1) ?? ""} · ${part}`;
    if (lines.length > 0 && joined.length <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(part);
  }
  return lines;
}
