#!/usr/bin/env node
import { createRequire } from "node:module";
import { Mistake, quote, suggest } from "../../shared/mistake.js";
import { build } from "./build.js";
import { parseFlags, parsePaths, UsageError } from "./flags.js";
import { list } from "./list.js";
import { report } from "./report.js";

const HELP = `Usage: ts-around <command> [flags]

ts-around build   Compile the project as tsc does, and weave it. Needs TypeScript 5, 6 or 7, but no ts-patch.
  -p, --project <path>   The tsconfig, or its folder. By default the nearest tsconfig.json.
  --noEmit               Check the types and the plugin's options, and write nothing.
  --noEmitOnError        Write nothing if there are errors.

ts-around list    Show the woven calls, the selectors that match nothing, and the near misses. Writes nothing.
  -p, --project <path>   As above.
  --json                 Print one JSON object.

ts-around report  Add up snapshots, and print the profile's tables.
  <path>...              Snapshots, or folders of them, such as the one in TS_AROUND_SNAPSHOTS.

  -h, --help             Show this text.
  -v, --version          Show the version.

build and list read the "ts-around/transformer" entry in compilerOptions.plugins, and fail if it has a mistake.`;

function run([command, ...args]: string[]): number {
  if (command === undefined) throw new UsageError('give a command: "build", "list" or "report".');
  if ([command, ...args].some((arg) => arg === "--help" || arg === "-h")) return print(HELP);
  if (command === "--version" || command === "-v") {
    return print((createRequire(__filename)("../../../../../package.json") as { version: string }).version);
  }
  if (command === "build") return build(parseFlags(command, args, ["noEmit", "noEmitOnError"]));
  if (command === "list") return list(parseFlags(command, args, ["json"]));
  if (command === "report") return report(parsePaths(command, args));
  throw new UsageError(`unknown command ${quote(command)}.${suggest(command, ["build", "list", "report"])}`);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof Mistake || error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
