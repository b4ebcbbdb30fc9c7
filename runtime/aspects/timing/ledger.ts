// Adds up timed calls, by function and by call site.
import type { Site } from "../../dispatch/site.js";
import { functionName } from "../aspect.js";
import { bucketOf, durationAtRank, Histogram } from "./histogram.js";
import { Recent } from "./recent.js";
import type { FunctionRecord } from "./snapshot.js";
import type { Lap } from "./stopwatch.js";

/** The figures of one function. Times are in milliseconds, and percentiles are within 1% of exact. */
export interface FunctionTiming {
  /** Module, class and member: `"kitchen.Oven.bake"`. */
  readonly label: string;
  /** Calls that have ended, failed ones included. */
  readonly calls: number;
  /** Calls that threw or rejected. */
  readonly errors: number;
  /** All durations together. Calls that overlap each count in full. */
  readonly total: number;
  /** `total`, less the timed calls that ran while this function was on the stack. */
  readonly self: number;
  /** `total` over `calls`. */
  readonly mean: number;
  /** The median. */
  readonly p50: number;
  /** 95 calls in 100 took no longer. */
  readonly p95: number;
  /** 99 calls in 100 took no longer. */
  readonly p99: number;
  /** The slowest call. */
  readonly max: number;
  /** The call site with the most time, as `"src/main.ts:12:9"`. Calls that `attach` catches have none. */
  readonly busiestSite: string | undefined;
}

class Account {
  calls = 0;
  errors = 0;
  total = 0;
  self = 0;
  min = Infinity;
  max = 0;
  readonly histogram = new Histogram();
  readonly sites = new Map<string, SiteAccount>();

  constructor(readonly recent: Recent) {}

  site(at: string): SiteAccount {
    let site = this.sites.get(at);
    if (!site) this.sites.set(at, (site = { account: this, calls: 0, total: 0 }));
    return site;
  }
}

interface SiteAccount {
  readonly account: Account;
  calls: number;
  total: number;
}

export class Ledger {
  readonly #keep: number;
  readonly #recent: Recent;
  readonly #accounts = new Map<string, Account>();
  readonly #bySite = new WeakMap<Site, SiteAccount>();
  // A hot loop calls from one site again and again, and this spares it the look-up.
  #lastSite: Site | undefined;
  #lastAccount: SiteAccount | undefined;

  /** `keep` is the number of recent durations to remember, in all and for each function. */
  constructor(keep: number) {
    this.#keep = keep;
    this.#recent = new Recent(keep);
  }

  record(site: Site, { duration, nested, ok }: Lap): void {
    const siteAccount = site === this.#lastSite ? (this.#lastAccount as SiteAccount) : this.#lookUp(site);
    siteAccount.calls++;
    siteAccount.total += duration;

    const { account } = siteAccount;
    account.calls++;
    if (!ok) account.errors++;
    account.total += duration;
    if (duration > nested) account.self += duration - nested;
    if (duration < account.min) account.min = duration;
    if (duration > account.max) account.max = duration;
    account.histogram.add(bucketOf(duration), 1);
    account.recent.add(duration);
    this.#recent.add(duration);
  }

  add(record: FunctionRecord): void {
    const account = this.#account(record.label);
    account.calls += record.calls;
    account.errors += record.errors;
    account.total += record.total;
    account.self += record.self;
    account.min = Math.min(account.min, record.min);
    account.max = Math.max(account.max, record.max);
    for (const [bucket, count] of record.histogram) account.histogram.add(bucket, count);
    for (const { at, calls, total } of record.sites) {
      const site = account.site(at);
      site.calls += calls;
      site.total += total;
    }
  }

  /** Largest total first. */
  records(): FunctionRecord[] {
    const records = Array.from(this.#accounts, ([label, { calls, errors, total, self, min, max, ...rest }]) => {
      const sites = Array.from(rest.sites, ([at, { calls, total }]) => ({ at, calls, total })).sort(byTotal);
      return { label, calls, errors, total, self, min, max, histogram: rest.histogram.buckets(), sites };
    });
    return records.sort(byTotal);
  }

  durations(label: string | undefined): number[] {
    return (label === undefined ? this.#recent : this.#accounts.get(label)?.recent)?.list() ?? [];
  }

  #lookUp(site: Site): SiteAccount {
    let found = this.#bySite.get(site);
    if (!found) {
      found = this.#account(functionName(site)).site(site.file && `${site.file}:${site.line}:${site.column}`);
      this.#bySite.set(site, found);
    }
    this.#lastSite = site;
    return (this.#lastAccount = found);
  }

  #account(label: string): Account {
    let account = this.#accounts.get(label);
    if (!account) this.#accounts.set(label, (account = new Account(new Recent(this.#keep))));
    return account;
  }
}

function byTotal(a: { total: number }, b: { total: number }): number {
  return b.total - a.total;
}

export function summarize(record: FunctionRecord): FunctionTiming {
  const { label, calls, errors, total, self, min, max, histogram, sites } = record;
  const percentile = (percent: number): number => {
    const estimate = durationAtRank(histogram, Math.ceil((calls * percent) / 100));
    return Math.max(min, Math.min(estimate, max));
  };
  const [p50, p95, p99] = [percentile(50), percentile(95), percentile(99)];
  const busiestSite = sites.find(({ at }) => at !== "")?.at;
  return { label, calls, errors, total, self, mean: total / calls, p50, p95, p99, max, busiestSite };
}
