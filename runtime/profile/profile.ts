// Starts the recording, and delivers it when the program or the test file ends.
import { oneLine } from "../aspects/text.js";
import { attempt } from "./host/attempt.js";
import { claim, processName } from "./host/claims.js";
import { writeOutputs } from "./host/outputs.js";
import {
  hostProcess,
  isMainThread,
  now,
  pathFromEnvironment,
  THREAD_START,
  threadId,
  workingFolder,
} from "./host/node.js";
import { printError, STDERR } from "./host/print.js";
import { whenProgramEnds } from "./host/program-end.js";
import { Run } from "./host/run.js";
import { clearEarlierRuns } from "./host/run-folders.js";
import { readSnapshots, writeSnapshot } from "./host/snapshots.js";
import { forShell, styleFor } from "./host/terminal.js";
import { endLastTestFile, isTestFile, testRunnerPid, whenTestFileEnds } from "./host/test-runner.js";
import { mergeProfiles } from "./model/merge.js";
import type { Profile } from "./model/profile.js";
import { startRecording } from "./record/start.js";
import { listNames } from "./render/functions.js";
import { plural } from "./render/style.js";
import { formatProfile } from "./render/text.js";
import { openTrace } from "./trace/settings.js";

const SUBJECT = `process ${hostProcess.pid}${isMainThread ? "" : `, thread ${threadId}`}`;

export function startProfile(): void {
  if (isTestFile) endLastTestFile();
  const setUpSince = now();
  const chosenFolder = pathFromEnvironment("TS_AROUND_SNAPSHOTS");
  // Its folder only serves to merge and to keep profiles. Without it, each thread prints its own.
  const run = attempt(() => new Run(testRunnerPid));
  const here = workingFolder();
  const trace = openTrace();

  function deliver(isKilled: boolean): void {
    let missing = 0;
    let others: Profile[] = [];
    const own = stopRecording(() => {
      missing = attempt(() => run?.gather(isKilled)) ?? 0;
      others = (run?.isLeader && attempt(() => readSnapshots(run.folder))) || [];
      return others.flatMap(({ threads }) => threads);
    });
    const profile = missing > 0 && run?.isLeader ? { ...own, lacks: [...own.lacks, describeMissing(missing)] } : own;
    const isKept = run !== undefined && attempt(() => keep(run, profile)) === true;
    const remarks = [chosenFolder && save(chosenFolder, profile), trace?.close()].flatMap(
      (it) => it?.split("\n") ?? [],
    );

    const folder = chosenFolder ?? (isKept ? run.folder : undefined);
    if (testRunnerPid !== undefined && folder !== undefined)
      return tellOfTestFile(profile, folder, testRunnerPid, remarks);
    if (isKept && run.isLed) return tell(remarks.filter(isNews));
    const whole = mergeProfiles([profile, ...others]);
    const commandForAll = isKept ? "npx ts-around report --all" : undefined;
    const options = { ...styleFor(STDERR, whole, false, here), subject: SUBJECT, commandForAll };
    remarks.push(...writeOutputs(whole, SUBJECT));
    printError(`\n${formatProfile(whole, { ...options, remarks: [...hintIfEmpty(whole), ...remarks] })}`);
  }

  const isMember = run !== undefined && !run.isLeader && testRunnerPid === undefined;
  const deliverNow = whenProgramEnds((isKilled = false) => {
    try {
      if (isMember) run.whileDelivering(() => deliver(isKilled));
      else deliver(isKilled);
    } catch (error) {
      // Thrown from here, it would change the exit code, or be lost with the signal.
      tell([`no profile could be made: ${oneLine(String(error))}`]);
    }
  });
  if (isTestFile) whenTestFileEnds(deliverNow);
  else run?.serveWorkers(deliverNow);
  const stopRecording = startRecording({
    name: SUBJECT,
    isFirst: run?.isLeader ?? isMainThread,
    since: isTestFile ? setUpSince : THREAD_START,
    setUpSince,
    trace,
    timesEveryCall: Boolean(process.env.TS_AROUND_EVERY_CALL),
  });
}

function keep(run: Run, profile: Profile): true {
  writeSnapshot(run.folder, profile);
  if (!run.isLed) attempt(() => clearEarlierRuns(run.folder));
  return true;
}

const SAVED = "Snapshot written to ";

function save(folder: string, profile: Profile): string {
  try {
    return SAVED + oneLine(writeSnapshot(folder, profile));
  } catch (error) {
    return `No snapshot is written: ${oneLine((error as Error).message)}. Set TS_AROUND_SNAPSHOTS to a folder that can be written.`;
  }
}

function isNews(remark: string): boolean {
  return !remark.startsWith(SAVED);
}

/** A profile for each file would bury the results of the tests, so one line names the command that merges them. */
function tellOfTestFile(profile: Profile, folder: string, runnerPid: number, remarks: readonly string[]): void {
  const isFirst = claim(`the report of ${processName(runnerPid)} in ${folder}`, runnerPid);
  tell([
    ...(isFirst ? [`For the profile of this test run, run: npx ts-around report ${forShell(oneLine(folder))}`] : []),
    ...listNames("Still running, and not counted", profile.unfinished, { showsAll: false }),
    ...remarks.filter(isNews),
  ]);
}

function tell(lines: readonly string[]): void {
  for (const line of lines) printError(`ts-around profile: ${line}`);
}

function describeMissing(count: number): string {
  return `It lacks ${plural(count, "worker or child process", "workers or child processes")}, killed or still busy at the end.`;
}

function hintIfEmpty({ functions, unfinished }: Profile): string[] {
  const isUnderLoader = Symbol.for("ts-around.loader") in globalThis;
  if (functions.length + unfinished.length > 0 || isUnderLoader) return [];
  return ['No wrapped call was made. Put // @wrap above an import, or set "awaited": true in the plugin\'s entry.'];
}
