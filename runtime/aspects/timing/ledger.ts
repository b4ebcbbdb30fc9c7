// Adds up timed calls, by function and by call site.
import type { Site } from "../../dispatch/site.js";
import { functionName, spellPlace } from "../aspect.js";
import type { Lap } from "../laps/lap.js";
import { createRowFinder } from "../rows.js";
import { bucketOf, durationAtRank, Histogram } from "./histogram.js";
import { Recent } from "./recent.js";
import type { FunctionRecord, SiteRecord } from "./snapshot.js";

/** The figures of one function. Times are in milliseconds, and percentiles are within 1% of exact. */
export interface FunctionTiming {
  /** Module, class and member: `"kitchen.Oven.bake"`. */
  readonly label: string;
  /** Calls that have ended, failed ones included. */
  readonly calls: number;
  /** Calls that threw or rejected. */
  readonly errors: number;
  /** Calls whose work could not be followed to its end, or is still going on. Only the part that was seen counts. */
  readonly unmeasured: number;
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
  unmeasured = 0;
  total = 0;
  self = 0;
  min = Infinity;
  max = 0;
  readonly histogram = new Histogram();
  readonly sites = new Map<string, SiteAccount>();

  constructor(readonly recent: Recent) {}

  /** The links of a chain on one line share their place, and differ in their text. */
  site(at: string, chain: string): SiteAccount {
    const key = `${at} ${chain}`;
    let site = this.sites.get(key);
    if (!site) this.sites.set(key, (site = { account: this, at, chain, calls: 0, total: 0 }));
    return site;
  }
}

interface SiteAccount extends SiteRecord {
  readonly account: Account;
  calls: number;
  total: number;
}

type Figures = Pick<Lap, "duration" | "nested" | "ok" | "isMeasured">;

/** Adds one call to a site and its function, or with -1 takes it out again. */
function book(site: SiteAccount, { duration, nested, ok, isMeasured }: Figures, sign: 1 | -1): void {
  const { account } = site;
  site.calls += sign;
  site.total += sign * duration;
  account.calls += sign;
  if (!ok) account.errors += sign;
  if (!isMeasured) account.unmeasured += sign;
  account.total += sign * duration;
  if (duration > nested) account.self += sign * (duration - nested);
  if (duration < account.min) account.min = duration;
  if (duration > account.max) account.max = duration;
  account.histogram.add(bucketOf(duration), sign);
}

export class Ledger {
  readonly #keep: number;
  readonly #recent: Recent;
  readonly #accounts = new Map<string, Account>();
  readonly #bySite = new WeakMap<Site, SiteAccount>();
  readonly #rowOf = createRowFinder();
  // A hot loop calls from one site again and again, and this spares it the look-up.
  #lastSite: Site | undefined;
  #lastAccount: SiteAccount | undefined;

  /** `keep` is the number of recent durations to remember, in all and for each function. */
  constructor(keep: number) {
    this.#keep = keep;
    this.#recent = new Recent(keep);
  }

  record(site: Site, lap: Lap): SiteAccount {
    const siteAccount = site === this.#lastSite ? (this.#lastAccount as SiteAccount) : this.#lookUp(site);
    book(siteAccount, lap, 1);
    siteAccount.account.recent.add(lap.duration);
    this.#recent.add(lap.duration);
    return siteAccount;
  }

  /** Records a call whose work goes on. Returns what brings its figures up to date. */
  open(site: Site, lap: Lap): () => void {
    const siteAccount = this.record(site, lap);
    const { recent } = siteAccount.account;
    const [placeInAll, placeInOwn] = [this.#recent.last, recent.last];
    const copy = ({ duration, nested, ok, isMeasured }: Figures): Figures => ({ duration, nested, ok, isMeasured });
    let booked = copy(lap);
    return () => {
      book(siteAccount, booked, -1);
      book(siteAccount, (booked = copy(lap)), 1);
      this.#recent.replace(placeInAll, lap.duration);
      recent.replace(placeInOwn, lap.duration);
    };
  }

  add(record: FunctionRecord): void {
    const account = this.#account(record.label);
    account.calls += record.calls;
    account.errors += record.errors;
    account.unmeasured += record.unmeasured;
    account.total += record.total;
    account.self += record.self;
    account.min = Math.min(account.min, record.min);
    account.max = Math.max(account.max, record.max);
    for (const [bucket, count] of record.histogram) account.histogram.add(bucket, count);
    for (const { at, chain, calls, total } of record.sites) {
      const site = account.site(at, chain);
      site.calls += calls;
      site.total += total;
    }
  }

  /** Largest total first. */
  records(): FunctionRecord[] {
    return Array.from(this.#accounts, ([label, account]) => toRecord(label, account)).sort(byTotal);
  }

  durations(label: string | undefined): number[] {
    return (label === undefined ? this.#recent : this.#accounts.get(label)?.recent)?.list() ?? [];
  }

  #lookUp(site: Site): SiteAccount {
    let found = this.#bySite.get(site);
    if (!found) {
      found = this.#account(functionName(this.#rowOf(site))).site(spellPlace(site), site.chain);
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

function toRecord(label: string, account: Account): FunctionRecord {
  const { calls, errors, unmeasured, max } = account;
  const histogram = account.histogram.buckets();
  const sites = Array.from(account.sites.values(), ({ at, chain, calls, total }) => ({ at, chain, calls, total }));
  // The fastest call may have gone on since. And figures that were taken out again can leave an error of rounding.
  const isMinCurrent = bucketOf(account.min) === histogram[0]?.[0];
  const min = isMinCurrent ? account.min : Math.min(durationAtRank(histogram, 1), max);
  const [total, self] = [Math.max(account.total, max), Math.max(account.self, 0)];
  return { label, calls, errors, unmeasured, total, self, min, max, histogram, sites: sites.sort(byTotal) };
}

export function byTotal(a: { total: number }, b: { total: number }): number {
  return b.total - a.total;
}

export function summarize(record: FunctionRecord): FunctionTiming {
  const { label, calls, errors, unmeasured, total, self, min, max, histogram, sites } = record;
  const percentile = (percent: number): number => {
    const estimate = durationAtRank(histogram, Math.ceil((calls * percent) / 100));
    return Math.max(min, Math.min(estimate, max));
  };
  const [p50, p95, p99] = [percentile(50), percentile(95), percentile(99)];
  const busiestSite = sites.find(({ at }) => at !== "")?.at;
  return { label, calls, errors, unmeasured, total, self, mean: total / calls, p50, p95, p99, max, busiestSite };
}
