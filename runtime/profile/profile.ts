import { oneLine } from "../aspects/text.js";
import { claim, processName, scratchFolder } from "./claims.js";
import { hostProcess, isMainThread, path, pathFromEnvironment, threadId } from "./host.js";
import { printError } from "./print.js";
import { whenProgramEnds } from "./program-end.js";
import { type Recording, startRecorder } from "./recorder.js";
import { writeSnapshot } from "./snapshot-file.js";
import { formatSummary } from "./summary.js";
import { isTestFile, testRunnerPid, whenTestFileEnds } from "./test-runner.js";
import { openTrace } from "./trace-settings.js";

/** Times every woven call from now on, and delivers the figures when the program or the test file ends. */
export function startProfile(): void {
  const folder = pathFromEnvironment("TS_AROUND_SNAPSHOTS");
  if (isTestFile && testRunnerPid !== undefined) profileTestFile(folder, testRunnerPid);
  else profileProgram(folder);
}

function profileProgram(folder: string | undefined): void {
  const clock = performance;
  const started = clock.now();
  const trace = openTrace();
  const recorder = startRecorder(trace);

  whenProgramEnds(() => {
    const recording = recorder.stop();
    const who = `process ${hostProcess.pid}${isMainThread ? "" : `, thread ${threadId}`}`;
    const lines = [
      formatSummary(who, recording, clock.now() - started),
      folder && tryToSave(() => `Snapshot written to ${oneLine(writeSnapshot(folder, recording.records))}`),
      trace?.close(),
    ];
    printError(`\n${lines.filter(Boolean).join("\n")}`);
  });
}

/** A table for each file would bury the results of the tests, so each leaves a snapshot for one report. */
function profileTestFile(chosenFolder: string | undefined, runnerPid: number): void {
  const trace = openTrace();
  const recorder = startRecorder(trace);

  function save({ records }: Recording): string | undefined {
    const folder = chosenFolder ?? path.join(scratchFolder(), `run-${processName(runnerPid)}`);
    writeSnapshot(folder, records);
    if (!claim(`the report of ${processName(runnerPid)} in ${folder}`, runnerPid)) return undefined;
    return `For the table of this test run, run: npx ts-around report ${forShell(folder)}`;
  }

  function deliver(): void {
    // Not `stop`, which would touch the globals of a sandbox that has been torn down.
    const recording = recorder.read();
    const lines = [tryToSave(() => save(recording)), recording.stillRunning, trace?.close()];
    for (const line of lines) if (line) printError(`ts-around profile: ${line}`);
  }
  whenTestFileEnds(whenProgramEnds(deliver));
}

function tryToSave(save: () => string | undefined): string | undefined {
  try {
    return save();
  } catch (error) {
    return `No snapshot is written: ${oneLine((error as Error).message)}. Set TS_AROUND_SNAPSHOTS to a folder that can be written.`;
  }
}

function forShell(file: string): string {
  const text = oneLine(file);
  if (/^[\w./:@-]+$/.test(text)) return text;
  return hostProcess.platform === "win32" ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
