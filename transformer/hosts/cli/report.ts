// `ts-around report`: adds up snapshots, and prints their profile or what has changed since others.
import { oneLine } from "../../../runtime/aspects/text.js";
import { compareProfiles } from "../../../runtime/profile/compare/compare.js";
import { forShell, styleFor } from "../../../runtime/profile/host/terminal.js";
import { rankLines } from "../../../runtime/profile/model/lines.js";
import { mergeProfiles } from "../../../runtime/profile/model/merge.js";
import type { Profile } from "../../../runtime/profile/model/profile.js";
import { toProfileSnapshot } from "../../../runtime/profile/model/snapshot.js";
import { formatComparison } from "../../../runtime/profile/render/comparison.js";
import { plural } from "../../../runtime/profile/render/style.js";
import { formatProfile } from "../../../runtime/profile/render/text.js";
import { type PathFlags, UsageError } from "./flags.js";
import { type Contents, prepareOutputs } from "./outputs.js";
import { readProfiles } from "./snapshot-files.js";

const STDOUT = 1;

type ReportFlags = PathFlags<"all" | "json", "html" | "cpuprofile" | "against">;

export function report(flags: ReportFlags): number {
  if (flags.against !== undefined && flags.cpuprofile !== undefined) {
    throw new UsageError("--cpuprofile holds the samples of one side, and cannot go with --against.");
  }
  const outputs = prepareOutputs(flags);
  const contents = gather(flags);
  for (const write of outputs) console[flags.json ? "error" : "log"](write(contents));
  if (flags.json) console.log(JSON.stringify(toJson(contents)));
  else if (outputs.length === 0) console.log(toText(contents, flags));
  return 0;
}

function gather({ paths, against }: ReportFlags): Contents {
  const profiles = readProfiles(paths);
  const profile = mergeProfiles(profiles);
  const subject = paths.length > 0 ? plural(profiles.length, "snapshot") : `last run${formatAge(profile)}`;
  if (against === undefined) return { profile, subject, remarks: remarksOn(profiles), comparison: undefined };

  const earlier = readProfiles([against]);
  return {
    profile,
    subject: `${paths.length === 1 ? paths.join() : subject} against ${against}`,
    remarks: [...new Set([...remarksOn(profiles), ...remarksOn(earlier)])],
    comparison: compareProfiles(mergeProfiles(earlier), profile),
  };
}

/** A later run may have recorded no profile, and its reader would take this one for it. */
function formatAge({ threads }: Profile): string {
  const ended = threads.reduce((latest, { started, wall }) => Math.max(latest, started + wall), 0);
  const minutes = ended > 0 ? Math.floor((Date.now() - ended) / 60_000) : 0;
  if (minutes < 1) return "";
  return `, ${minutes < 120 ? plural(minutes, "minute") : plural(Math.floor(minutes / 60), "hour")} ago`;
}

function toJson({ profile, comparison }: Contents): object {
  if (comparison) return { format: "ts-around/comparison", version: 1, ...comparison };
  return { ...toProfileSnapshot(profile), lines: rankLines(profile) };
}

function toText(
  { profile, subject, remarks, comparison }: Contents,
  { paths, against, all = false }: ReportFlags,
): string {
  const given = [...paths, ...(against === undefined ? [] : ["--against", against])];
  const commandForAll = ["npx ts-around report", ...given.map((it) => forShell(oneLine(it))), "--all"].join(" ");
  const options = { ...styleFor(STDOUT, profile, all), subject, commandForAll, remarks };
  return comparison ? formatComparison(comparison, options) : formatProfile(profile, options);
}

function remarksOn(profiles: readonly Profile[]): string[] {
  if (profiles.every(({ functions, threads }) => functions.length + threads.length === 0)) {
    return ["No wrapped call was made. `ts-around list` shows what is woven."];
  }
  const bare = profiles.filter(({ threads }) => threads.length === 0).length;
  if (bare === 0 || bare === profiles.length) return [];
  return [
    `Only the table of functions counts all snapshots. The rest lacks ${plural(bare, "snapshot")} without a call tree.`,
  ];
}
