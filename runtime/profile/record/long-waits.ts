// A wait for a worker or a child process is explained by that one's own lines, as a call is by the calls inside it.
import { timeOrigin } from "../host/node.js";
import { type Interval, sum, type Thread, totalOf } from "../model/profile.js";
import type { Path } from "./paths.js";
import type { Tallies } from "./tallies.js";
import { LONG_SPELL_MS, MOST_SPELLS } from "./tracker.js";

export class LongWaits {
  readonly #waits: { readonly path: Path; readonly interval: Interval }[] = [];

  add(path: Path, from: number, to: number): void {
    if (to - from < LONG_SPELL_MS || this.#waits.length === MOST_SPELLS) return;
    this.#waits.push({ path, interval: [timeOrigin + from, timeOrigin + to] });
  }

  /** The others' time joins that of the root, which must not count it twice, also where waits were side by side. */
  discount(tallies: Tallies, others: readonly Thread[]): void {
    const explained = ([from, to]: Interval): number =>
      Math.min(
        to - from,
        sum(others, (thread) => activeDuring(thread, [from, to])),
      );
    let seenUntil = 0;
    for (const { path, interval } of this.#waits.toSorted((a, b) => a.interval[0] - b.interval[0])) {
      const [from, to] = interval;
      tallies.of(path).overlap += explained(interval);
      if (to > seenUntil) tallies.of(path.root).totalWaiting -= explained([Math.max(from, seenUntil), to]);
      seenUntil = Math.max(seenUntil, to);
    }
  }
}

/** No line explains the time that a thread takes to load, so that stays with the call that started it. Our weaving does not. */
function activeDuring({ started, wall, account, pauses }: Thread, wait: Interval): number {
  const loading = totalOf(account.loading.filter(([name]) => name !== "ts-around"));
  const life = overlapOf([started + loading, started + wall], wait);
  return life > 0 ? Math.max(0, life - sum(pauses, (pause) => overlapOf(pause, wait))) : 0;
}

function overlapOf(a: Interval, b: Interval): number {
  return Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));
}
