import { createContainer } from "../advice/contain.js";
import { nodeProcess } from "../advice/node-process.js";
import { type AnyCall, type Aspect, functionName, type OrderOption } from "./aspect.js";
import { stopwatch } from "./laps/stopwatch.js";
import { A_FUNCTION, A_NUMBER, checkAspectOptions } from "./options.js";
import { createRowFinder } from "./rows.js";
import { type Column, formatBytes, formatCount, formatDuration, formatTable, withUnmeasured } from "./text.js";

/** What the process used while one call ran. */
export interface CallUsage {
  /** Milliseconds of user and system time, on all threads of the process. */
  readonly cpu: number;
  /** Bytes by which the JavaScript heap grew. Below 0 if the garbage collector freed more than the call took. */
  readonly heap: number;
}

/** What the process used while one function's calls ran. */
export interface FunctionUsage {
  /** Module, class and member: `"kitchen.Oven.bake"`. */
  readonly label: string;
  /** Calls that have ended. */
  readonly calls: number;
  /** Milliseconds of CPU time in all. */
  readonly cpu: number;
  /** `cpu` over `calls`. */
  readonly cpuPerCall: number;
  /** Bytes of heap growth in all, without the calls in `shrank`. */
  readonly heap: number;
  /** `heap` over the calls that it covers. */
  readonly heapPerCall: number;
  /** Calls during which the heap shrank: garbage was collected, so their own growth is unknown. */
  readonly shrank: number;
}

/** The options of {@link resources}. */
export interface ResourcesOptions extends OrderOption {
  /** Told of each call as it ends. What it throws does not reach the program. */
  readonly onCall?: (call: AnyCall, usage: CallUsage) => unknown;
}

/** Advice that measures CPU time and heap growth, and what it has found. */
export interface Resources extends Aspect {
  /** The figures of each function, most CPU time first. */
  readonly stats: () => FunctionUsage[];
  /** The same figures as a table. */
  readonly report: () => string;
  /** Forgets everything so far. */
  readonly reset: () => void;
}

type Sums = Record<"calls" | "cpu" | "heap" | "shrank" | "unmeasured", number>;

const COLUMNS: readonly Column<FunctionUsage>[] = [
  ["function", ({ label }) => label, "left"],
  ["calls", ({ calls }) => formatCount(calls)],
  ["cpu", ({ cpu }) => formatDuration(cpu)],
  ["cpu/call", ({ cpuPerCall }) => formatDuration(cpuPerCall)],
  ["heap", ({ heap }) => formatBytes(heap)],
  ["heap/call", ({ heapPerCall }) => formatBytes(heapPerCall)],
  ["shrank", ({ shrank }) => formatCount(shrank)],
];

/**
 * Measures the CPU time and the heap growth of calls, on Node. Both are read from the whole process, so whatever else
 * runs before a promise settles counts too, and memory outside the heap, such as a `Buffer`'s, does not.
 *
 * @example
 * const usage = resources();
 * advise("node:zlib", usage);
 * // later
 * console.log(usage.report());
 */
export function resources(options: ResourcesOptions = {}): Resources {
  checkAspectOptions("resources", options, { onCall: A_FUNCTION, order: A_NUMBER });
  const { onCall } = options;
  const read = createGauge();
  const contain = createContainer("resources()");
  const byLabel = new Map<string, Sums>();
  let rowOf = createRowFinder();
  const stats = (): FunctionUsage[] => Array.from(byLabel, summarize).sort((a, b) => b.cpu - a.cpu);

  const watch = stopwatch({
    follow: false,
    order: options.order,
    note: read,
    onLap(call, lap) {
      const [start, end] = [lap.note, read()];
      const usage = { cpu: end.cpu - start.cpu, heap: end.heap - start.heap };
      const label = functionName(rowOf(call.site));
      const sums = byLabel.get(label) ?? { calls: 0, cpu: 0, heap: 0, shrank: 0, unmeasured: 0 };
      byLabel.set(label, sums);
      sums.calls++;
      if (!lap.isMeasured) sums.unmeasured++;
      sums.cpu += usage.cpu;
      if (usage.heap < 0) sums.shrank++;
      else sums.heap += usage.heap;
      if (onCall) contain(() => onCall(call, usage));
    },
  });

  return {
    ...watch,
    stats,
    report: () =>
      withUnmeasured(
        formatTable(COLUMNS, stats()),
        Array.from(byLabel, ([label, sums]) => ({ label, ...sums })),
      ),
    reset() {
      byLabel.clear();
      rowOf = createRowFinder();
    },
  };
}

// Node's module is asked for, not imported, so that the other aspects still bundle for browsers.
function createGauge(): () => CallUsage {
  const v8 = nodeProcess()?.getBuiltinModule?.("node:v8");
  if (!v8) throw new Error("resources: only Node reports CPU time and heap size. Elsewhere, use timing()");
  return () => {
    const { user, system } = process.cpuUsage();
    return { cpu: (user + system) / 1000, heap: v8.getHeapStatistics().used_heap_size };
  };
}

function summarize([label, { calls, cpu, heap, shrank }]: [string, Sums]): FunctionUsage {
  return { label, calls, cpu, cpuPerCall: cpu / calls, heap, heapPerCall: heap / Math.max(calls - shrank, 1), shrank };
}
