// The profile's advice. It imports nothing of Node, as it also runs in browsers.
import { type Aspect, functionName } from "../aspects/aspect.js";
import { type Report, Reporter } from "../aspects/laps/reporter.js";
import { stopwatch } from "../aspects/laps/stopwatch.js";
import { createRowFinder } from "../aspects/rows.js";
import { formatCount, oneLine } from "../aspects/text.js";
import { Ledger } from "../aspects/timing/ledger.js";
import type { FunctionRecord } from "../aspects/timing/snapshot.js";
import type { Site } from "../dispatch/site.js";
import { advise } from "../index.js";
import type { Trace } from "./trace.js";

export interface Recording {
  readonly records: FunctionRecord[];
  /** The line that names the calls that have not ended, if there are any. */
  readonly stillRunning: string | undefined;
}

export interface Recorder {
  /** The figures so far. */
  readonly read: () => Recording;
  readonly stop: () => Recording;
}

/** Times every woven call from now on. */
export function startRecorder(trace?: Trace): Recorder {
  const ledger = new Ledger(0);
  // The call that Ctrl-C cuts short is often the one that the reader is looking for.
  const running = new Map<string, number>();
  const rowOf = createRowFinder();
  function countRunning(site: Site, change: number): void {
    const name = functionName(rowOf(site));
    running.set(name, (running.get(name) ?? 0) + change);
  }

  const reporter = new Reporter();
  const addToTrace =
    (site: Site): Report =>
    (stretch, outcome) =>
      trace?.add(site, stretch, outcome?.ok ?? true);

  const watch = stopwatch({
    follow: true,
    onLap({ site }, lap, outcome) {
      countRunning(site, -1);
      if (lap.isFollowed) lap.listen({ onChange: ledger.open(site, lap) });
      else ledger.record(site, lap);
      if (trace) reporter.add(lap, outcome, addToTrace(site));
    },
  });
  const advice: Aspect = {
    ...watch,
    before(call) {
      countRunning(call.site, 1);
      return watch.before(call);
    },
  };
  const handle = advise("*", advice);

  const read = (): Recording => ({ records: ledger.records(), stillRunning: describeRunning(running) });
  return {
    read,
    stop() {
      handle.dispose();
      reporter.flush();
      return read();
    },
  };
}

function describeRunning(running: ReadonlyMap<string, number>): string | undefined {
  const names = [...running].flatMap(([name, count]) => (count > 0 ? `${oneLine(name)} (${formatCount(count)})` : []));
  return names.length > 0 ? `Still running, and not counted: ${names.join(", ")}` : undefined;
}
