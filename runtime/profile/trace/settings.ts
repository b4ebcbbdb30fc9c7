import { oneLine } from "../../aspects/text.js";
import { claim } from "../host/claims.js";
import { fs, hostGlobal, hostProcess, isMainThread, path, pathFromEnvironment, threadName } from "../host/node.js";
import { printError } from "../host/print.js";
import { testRunnerPid } from "../host/test-runner.js";
import { Trace } from "./trace.js";
import { TraceFile } from "./file.js";

/** About 70 MB, which viewers still open. */
const DEFAULT_LIMIT = 500_000;

/** Opens the trace that the environment asks for, if any. A trace that cannot be written does not stop the program. */
export function openTrace(): Trace | undefined {
  const wanted = pathFromEnvironment("TS_AROUND_TRACE");
  if (!wanted) return undefined;
  try {
    const limit = readLimit(process.env.TS_AROUND_TRACE_LIMIT);
    return new Trace(new TraceFile(claimFile(wanted) ? wanted : nameBeside(wanted)), limit);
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

/** The file that an earlier run has left is written over, and never that of this run or of one that overlaps it. */
function claimFile(file: string): boolean {
  const isTakenByParent = process.env.TS_AROUND_TRACE_TAKEN === file;
  process.env.TS_AROUND_TRACE_TAKEN = hostProcess.env.TS_AROUND_TRACE_TAKEN = file;
  if (isTakenByParent || (!isMainThread && testRunnerPid === undefined)) return false;
  const realFile = path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
  return claim(realFile, testRunnerPid ?? hostProcess.pid) && !wasWrittenSinceStart(file);
}

function wasWrittenSinceStart(file: string): boolean {
  const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return written > hostGlobal.performance.timeOrigin && written <= hostGlobal.Date.now() + 1;
}

// trace.json → trace.4711.json, and trace.4711.2.json for the next test file of that process
function nameBeside(file: string): string {
  const { dir, name, ext } = path.parse(file);
  for (let count = 1; ; count++) {
    const beside = path.join(dir, `${name}.${threadName}${count === 1 ? "" : `.${count}`}${ext}`);
    if (!fs.existsSync(beside)) return beside;
  }
}
