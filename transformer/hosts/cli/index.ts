#!/usr/bin/env node
import { createRequire } from "node:module";
import { Mistake, quote, suggest } from "../../shared/mistake.js";
import { parseFlags, parsePaths, UsageError } from "./flags.js";

const HELP = `Usage: ts-around <command> [flags]

ts-around run [flags] <script> [arguments]
                  Run a script woven. With nothing configured, profile its calls into packages and built-ins.
  --wrap <module>        Weave the calls of this module. Can be given more than once.
  --trace <file>         Also write a trace of the calls.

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

// A command is loaded when it is given: `run` must start quickly.
async function main([command, ...args]: string[]): Promise<number | undefined> {
  if (command === undefined) throw new UsageError('give a command: "run", "build", "list" or "report".');
  // The flags after a script's name are the script's.
  const own = command === "run" ? args.slice(0, 1) : args;
  if ([command, ...own].some((arg) => arg === "--help" || arg === "-h")) return print(HELP);
  if (command === "--version" || command === "-v") {
    return print((createRequire(__filename)("../../../../../package.json") as { version: string }).version);
  }
  if (command === "run") return (await import("./run.js")).run(args);
  if (command === "build")
    return (await import("./build.js")).build(parseFlags(command, args, ["noEmit", "noEmitOnError"]));
  if (command === "list") return (await import("./list.js")).list(parseFlags(command, args, ["json"]));
  if (command === "report") return (await import("./report.js")).report(parsePaths(command, args));
  throw new UsageError(`unknown command ${quote(command)}.${suggest(command, ["run", "build", "list", "report"])}`);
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
