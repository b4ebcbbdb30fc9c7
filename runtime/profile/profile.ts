import { isMainThread, threadId } from "node:worker_threads";
import { type Aspect, functionName } from "../aspects/aspect.js";
import { formatCount, formatDuration, oneLine } from "../aspects/text.js";
import { Ledger, summarize } from "../aspects/timing/ledger.js";
import { formatTimings } from "../aspects/timing/report.js";
import { stopwatch } from "../aspects/timing/stopwatch.js";
import { advise } from "../index.js";
import { printError } from "./print.js";
import { openTrace } from "./trace-settings.js";

/** Times every woven call from now on. Returns the function that stops, and prints the table. */
export function startProfile(): () => void {
  const started = performance.now();
  const ledger = new Ledger(0);
  const trace = openTrace();
  // The call that Ctrl-C cuts short is often the one that the reader is looking for.
  const running = new Map<string, number>();
  const countRunning = (name: string, change: number): unknown => running.set(name, (running.get(name) ?? 0) + change);

  const watch = stopwatch(({ site }, lap) => {
    countRunning(functionName(site), -1);
    ledger.record(site, lap);
    trace?.add(site, lap);
  });
  const advice: Aspect = {
    ...watch,
    before(call) {
      countRunning(functionName(call.site), 1);
      return watch.before(call);
    },
  };
  const handle = advise("*", advice);

  return () => {
    handle.dispose();
    const timings = ledger.records().map(summarize);
    const calls = timings.reduce((sum, timing) => sum + timing.calls, 0);
    const lines = [
      heading(calls, performance.now() - started),
      timings.length > 0 && formatTimings(timings),
      running.size === 0 && "No wrapped call was made. Put // @wrap above an import, and build with tspc.",
      describeRunning(running),
      trace?.close(),
    ];
    printError(`\n${lines.filter(Boolean).join("\n")}`);
  };
}

function heading(calls: number, elapsed: number): string {
  const who = isMainThread ? `process ${process.pid}` : `process ${process.pid}, thread ${threadId}`;
  return `ts-around profile (${who}): ${formatCount(calls)} call${calls === 1 ? "" : "s"} in ${formatDuration(elapsed)}`;
}

function describeRunning(running: ReadonlyMap<string, number>): string | undefined {
  const names = [...running].flatMap(([name, count]) => (count > 0 ? `${oneLine(name)} (${formatCount(count)})` : []));
  return names.length > 0 ? `Still running, and not counted: ${names.join(", ")}` : undefined;
}
