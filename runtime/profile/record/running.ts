// Shares out running time. The timeline knows exactly how long each call had the thread, and the samples that fell
// into that time say on what it was spent.
import type { Activity } from "./activity.js";
import type { Path } from "./paths.js";
import type { Samples } from "./sampler.js";
import type { Charge, Meaning, Meanings, SampleReader } from "./samples.js";
import type { Tallies, Tally } from "./tallies.js";
import { BLOCKED, ENDED, HOLDS_REQUESTS, NEW_TURN, type Segments } from "./timeline.js";

/** Browsers call a task long from here on, and so do we. */
const LONG_TASK_MS = 50;
/** A sample can stand for this much time before its segment began. */
const INTERVAL_MS = 1;

const STARTING: Meaning = [{ part: "loading", name: "node", steps: [], share: 1 }];

/** All segments of one path, of one kind, whose figures go to the same tallies. */
class Share {
  length = 0;
  readonly weights = new Map<Meaning, number>();

  constructor(
    readonly tallies: Tallies,
    readonly path: Path,
    readonly flags: number,
  ) {}
}

class Shares {
  readonly all: Share[] = [];
  readonly #byTallies = new Map<Tallies, Map<Path, Share[]>>();

  of(tallies: Tallies, path: Path, flags: number): Share {
    let byPath = this.#byTallies.get(tallies);
    if (!byPath) this.#byTallies.set(tallies, (byPath = new Map<Path, Share[]>()));
    let byFlags = byPath.get(path);
    if (!byFlags) byPath.set(path, (byFlags = []));
    if (!byFlags[flags]) this.all.push((byFlags[flags] = new Share(tallies, path, flags)));
    return byFlags[flags];
  }
}

export class RunningTime {
  readonly parts = { own: 0, overhead: 0, unexplained: 0, blocked: 0 };
  readonly libraries = new Map<string, number>();
  readonly loading = new Map<string, number>();
  /** Told of each long wait inside a synchronous call. */
  onBlocked: ((path: Path, activity: Activity, from: number, to: number) => void) | undefined;
  #hasStarted = false;

  constructor(private readonly reader: SampleReader) {}

  add(segments: Segments, { ids, times }: Samples, meanings: Meanings, listeningSince: number): void {
    const { starts, idles, flags, paths, activities } = segments;
    const lengthOf = (index: number): number =>
      Math.max(0, (starts[index + 1] as number) - (starts[index] as number) - (idles[index] as number));
    const ordinary = new Shares();
    let sample = 0;

    for (let first = 0, end = 1; end < segments.length; first = end++) {
      let task = lengthOf(first);
      while (end < segments.length - 1 && !((flags[end] as number) & NEW_TURN)) task += lengthOf(end++);
      const isLong = task >= LONG_TASK_MS && (starts[first] as number) >= listeningSince;
      const shares = isLong ? new Shares() : ordinary;

      for (let index = first; index < end; index++) {
        const [from, to, path, activity] = [starts[index], starts[index + 1], paths[index], activities[index]] as [
          number,
          number,
          Path,
          Activity,
        ];
        const share = shares.of(activity.tallies, path, (flags[index] as number) & ~NEW_TURN);
        share.length += lengthOf(index);
        this.#hasStarted ||= path.parent !== undefined;
        if (share.flags & BLOCKED) this.onBlocked?.(path, activity, from, to);

        let last: Meaning | undefined;
        for (; (times[sample] ?? Infinity) < to; sample++) {
          const meaning = this.#unlessStarting(meanings.get(ids[sample] as number));
          const time = times[sample] as number;
          // Garbage is collected for the code that needs the room.
          last = meaning === "garbage" ? last : meaning;
          if (!last || time < from || idles[index] !== 0) continue;
          const weight = time - Math.max(times[sample - 1] ?? from, from - INTERVAL_MS);
          share.weights.set(last, (share.weights.get(last) ?? 0) + Math.max(0, weight));
        }
      }
      if (isLong) this.#noteBlocks(this.#settle(shares));
    }
    this.#settle(ordinary);
  }

  /** Whatever Node does before any code of the user's has run is part of starting it. */
  #unlessStarting(meaning: Meaning | "garbage" | undefined): Meaning | "garbage" | undefined {
    const [first] = this.#hasStarted || meaning === "garbage" ? [] : (meaning ?? []);
    this.#hasStarted ||= first?.part === "own";
    return first?.part === "libraries" && (first.name ?? "node") === "node" ? STARTING : meaning;
  }

  #noteBlocks(spent: ReadonlyMap<Tally, number>): void {
    for (const [tally, length] of spent)
      if (length >= LONG_TASK_MS) tally.longestBlock = Math.max(tally.longestBlock, length);
  }

  /** Returns what each tally got. */
  #settle({ all }: Shares): Map<Tally, number> {
    const spent = new Map<Tally, number>();
    for (const share of all) {
      const total = [...share.weights.values()].reduce((sum, weight) => sum + weight, 0);
      if (total === 0) this.#spend(share, undefined, share.length, spent);
      for (const [meaning, weight] of total > 0 ? share.weights : []) {
        for (const charge of meaning) this.#spend(share, charge, (share.length * charge.share * weight) / total, spent);
      }
    }
    return spent;
  }

  /** Without a charge, the time was too short for any sample, or there is no sampler. */
  #spend({ tallies, path, flags }: Share, charge: Charge | undefined, length: number, spent: Map<Tally, number>): void {
    if (charge?.part === "overhead") return void (this.parts.overhead += length);
    if (charge?.part === "loading") return addTo(this.loading, charge.name ?? "node", length);

    const isInCall = path.parent !== undefined && !(flags & ENDED) && !path.place.handsOn;
    const ofCall = isInCall ? path.place.owner : undefined;
    const owner = !charge ? ofCall : charge.part === "own" ? "" : (charge.name ?? (ofCall || "node"));
    const isBlocked = (flags & BLOCKED) !== 0 && charge?.part !== "own";
    if (isBlocked) this.parts.blocked += length;
    else if (owner) addTo(this.libraries, owner, length);
    else this.parts[owner === "" ? "own" : "unexplained"] += length;

    const steps = charge?.steps ?? [];
    const tally = tallies.of(
      isInCall || steps.length > 0
        ? steps.reduce((above, place) => above.child(place), path)
        : path.root.child(this.reader.outsideCalls(owner)),
    );
    tally[isBlocked ? "blocked" : "running"] += length;
    if (flags & HOLDS_REQUESTS) tally.heldRequests += length;
    addTo(spent, tally, length);
  }
}

function addTo<Key>(amounts: Map<Key, number>, key: Key, amount: number): void {
  amounts.set(key, (amounts.get(key) ?? 0) + amount);
}
