import path from "node:path";
import { isMainThread, threadId } from "node:worker_threads";
import { oneLine } from "../aspects/text.js";
import { printError } from "./print.js";
import { Trace } from "./trace.js";
import { TraceFile } from "./trace-file.js";

/** About 70 MB, which viewers still open. */
const DEFAULT_LIMIT = 500_000;

/** Opens the trace that the environment asks for, if any. A trace that cannot be written does not stop the program. */
export function openTrace(): Trace | undefined {
  const wanted = process.env.TS_AROUND_TRACE;
  if (!wanted) return undefined;
  try {
    const limit = readLimit(process.env.TS_AROUND_TRACE_LIMIT);
    return new Trace(new TraceFile(claimFile(path.resolve(wanted))), limit);
  } catch (error) {
    printError(`ts-around profile: no trace is written to TS_AROUND_TRACE: ${oneLine((error as Error).message)}`);
    return undefined;
  }
}

function readLimit(text: string | undefined): number {
  if (!text) return DEFAULT_LIMIT;
  if (/^\d+$/.test(text)) return Number(text);
  throw new Error(`TS_AROUND_TRACE_LIMIT should be a number of calls, but is ${JSON.stringify(text)}`);
}

// Workers and child processes inherit the variable, and must not write over the file of their parent.
function claimFile(file: string): string {
  if (isMainThread && process.env.TS_AROUND_TRACE_TAKEN !== file) return (process.env.TS_AROUND_TRACE_TAKEN = file);
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}.${process.pid}${isMainThread ? "" : `-${threadId}`}${ext}`);
}
