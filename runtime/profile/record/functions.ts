// The table of functions. It imports nothing of Node, as it is all that a browser records.
import type { Outcome } from "../../advice/types.js";
import { functionName } from "../../aspects/aspect.js";
import type { Lap } from "../../aspects/laps/lap.js";
import { Reporter } from "../../aspects/laps/reporter.js";
import { stopwatch } from "../../aspects/laps/stopwatch.js";
import { createRowFinder } from "../../aspects/rows.js";
import { Ledger } from "../../aspects/timing/ledger.js";
import type { Site } from "../../dispatch/site.js";
import { advise } from "../../index.js";
import { EMPTY_PROFILE, type Profile } from "../model/profile.js";
import type { Trace } from "../trace/trace.js";

export class FunctionTable {
  readonly #ledger = new Ledger(0);
  readonly #reporter = new Reporter();
  readonly #rowOf = createRowFinder();
  /** The call that Ctrl-C cuts short is often the one that the reader is looking for. */
  readonly #unfinished = new Map<string, number>();
  readonly #partlyCounted = new Set<string>();
  readonly #trace: Trace | undefined;

  constructor(trace: Trace | undefined) {
    this.#trace = trace;
  }

  /** For where nothing more can be recorded: times every woven call from now on. */
  timeAllCalls(): void {
    const watch = stopwatch({ follow: true, onLap: ({ site }, lap, outcome) => this.end(site, lap, outcome) });
    advise("*", {
      ...watch,
      before: (call) => {
        this.begin(call.site);
        return watch.before(call);
      },
    });
  }

  begin(site: Site): void {
    this.#countUnfinished(site, 1);
  }

  end(site: Site, lap: Lap, outcome: Outcome): void {
    this.#countUnfinished(site, -1);
    if (lap.isFollowed) lap.listen({ onChange: this.#ledger.open(site, lap) });
    else this.#ledger.record(site, lap);
    const trace = this.#trace;
    if (trace) this.#reporter.add(lap, outcome, (stretch, last) => trace.add(site, stretch, last?.ok ?? true));
  }

  stopCounting(site: Site): void {
    this.#partlyCounted.add(this.#nameOf(site));
  }

  read(): Profile {
    this.#reporter.flush();
    return {
      ...EMPTY_PROFILE,
      functions: this.#ledger.records(),
      partlyCounted: [...this.#partlyCounted],
      unfinished: [...this.#unfinished].filter(([, count]) => count > 0),
    };
  }

  #countUnfinished(site: Site, change: number): void {
    const name = this.#nameOf(site);
    this.#unfinished.set(name, (this.#unfinished.get(name) ?? 0) + change);
  }

  #nameOf(site: Site): string {
    return functionName(this.#rowOf(site));
  }
}
