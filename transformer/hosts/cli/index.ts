#!/usr/bin/env node
import { Mistake, quote, suggest } from "../../shared/mistake.js";
import { OWN_VERSION } from "../../shared/version.js";
import { parseFlags, parsePaths, UsageError } from "./flags.js";

const HELP = `Usage: ts-around <command> [flags]

ts-around run [flags] <script> [arguments]
                  Run a script, and show where its time went.
  --wrap <module>        Weave only the calls of this module, or of your files that match this glob. Can be repeated.
  --every-call           Time every call, also those that are quicker than timing them.
  --html <file>          Also write the profile as a page. It holds the source of the files that it names.
  --cpuprofile <file>    Also write the samples, for DevTools or speedscope.
  --trace <file>         Also write a trace of the calls.
  --tsconfig <path>      Use this tsconfig in the place of the script's nearest.
  --watch                Run again whenever a file that the script has loaded changes.
  Node's own flags       Such as --env-file=.env, --import ./setup.ts or --inspect. They go before the script.

ts-around build   Compile the project as tsc does, and weave it. Needs TypeScript 5, 6 or 7, but no ts-patch.
  -p, --project <path>   The tsconfig, or its folder. By default the nearest tsconfig.json.
  -b, --build [path]...  Also build the projects that it refers to, and leave alone those that are up to date.
  -w, --watch            Build again whenever a file or an option changes.
  -i, --incremental      As the setting does: keep build info, and check only what has changed.
  -f, --force            Build everything, even if it is up to date.
  --verbose              Say of each project whether it was built.
  --stopBuildOnErrors    With -b, skip the projects that refer to one with errors.
  --pretty               Show errors in colour and context, even off a terminal.
  --noEmit               Check the types and the plugin's options, and write nothing.
  --noEmitOnError        Write nothing if there are errors.

ts-around check   Exit 1, and name the files, unless the output is woven as the options ask. Writes nothing.
  -p, --project <path>   As above. The projects that it refers to are checked too.

ts-around list    Show the woven calls, the selectors that match nothing, and the near misses. Writes nothing.
  -p, --project <path>   As above.
  --json                 Print one JSON object.

ts-around report  Print the profile of the last run in this project.
  [path]...              Add up these snapshots instead, or folders of them, such as the one in TS_AROUND_SNAPSHOTS.
  --against <path>       Show what got slower or faster since this snapshot, or folder of them.
  --all                  Leave out no row.
  --json                 Print one JSON object. Without --against, it is a snapshot to keep.
  --html <file>          Write a page, as above.
  --cpuprofile <file>    Write the samples, as above.

  -h, --help             Show this text.
  -v, --version          Show the version.

build, check and list read the "ts-around/transformer" entry in compilerOptions.plugins, and fail if it has a mistake.`;

const BUILD_SWITCHES = [
  "build",
  "watch",
  "force",
  "verbose",
  "stopBuildOnErrors",
  "incremental",
  "pretty",
  "noEmit",
  "noEmitOnError",
  // Scripts pass this to `tsc`. Here the screen is never cleared.
  "preserveWatchOutput",
] as const;

// A command is loaded when it is given: `run` must start quickly.
async function main([command, ...args]: string[]): Promise<number | undefined> {
  if (command === undefined) throw new UsageError('give a command: "run", "build", "check", "list" or "report".');
  // The flags after a script's name are the script's.
  const own = command === "run" ? args.slice(0, 1) : args;
  if ([command, ...own].some((arg) => arg === "--help" || arg === "-h")) return print(HELP);
  if (command === "--version" || command === "-v") return print(OWN_VERSION);
  if (command === "run") {
    // The exit code is the script's.
    await (await import("./run.js")).run(args);
    return undefined;
  }
  if (command === "build") return (await import("./build/build.js")).build(parseFlags(command, args, BUILD_SWITCHES));
  if (command === "check") return (await import("./check/check.js")).check(parseFlags(command, args, ["build"]));
  if (command === "list") return (await import("./list.js")).list(parseFlags(command, args, ["json"]));
  if (command === "report") {
    const flags = parsePaths(command, args, ["all", "json"], ["html", "cpuprofile", "against"]);
    return (await import("./report.js")).report(flags);
  }
  throw new UsageError(
    `unknown command ${quote(command)}.${suggest(command, ["run", "build", "check", "list", "report"])}`,
  );
}

function print(text: string): number {
  console.log(text);
  return 0;
}

main(process.argv.slice(2)).then(
  (exitCode) => {
    if (exitCode !== undefined) process.exitCode = exitCode;
  },
  (error: unknown) => {
    if (!(error instanceof Mistake || error instanceof UsageError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  },
);
