// `ts-around run`
import fs from "node:fs";
import path from "node:path";
import { configFileAt } from "../../options/tsconfig.js";
import { quote, suggest } from "../../shared/mistake.js";
import { entriesOf, isPath, resolvePath } from "../../shared/paths.js";
import { sourceAt } from "../node/find-source.js";
import { startScript } from "../node/start-script.js";
import { UsageError } from "./flags.js";
import { restartNode } from "./restart.js";
import { parseRunArguments } from "./run-arguments.js";

/** The exit code is the script's to set. */
export async function run(args: readonly string[]): Promise<void> {
  const given = parseRunArguments(args);
  const ofNode = [...process.execArgv, ...given.nodeFlags, process.argv[1] as string, "run", ...given.withoutNodeFlags];
  if (given.nodeFlags.length > 0 && !given.watch) {
    restartNode(ofNode);
    return;
  }
  if (given.everyCall) process.env.TS_AROUND_EVERY_CALL = "1";
  if (given.trace !== undefined) process.env.TS_AROUND_TRACE = checkTrace(given.trace);
  const found = findScript(given.script);
  const hasOutputs = given.html !== undefined || given.cpuprofile !== undefined;
  if (hasOutputs) (await import("./outputs.js")).writeAtEnd(given);
  const flags = {
    script: resolvePath(fs.realpathSync(found)),
    wrap: given.wrap.map((name) => (namesFiles(name) ? resolvePath(name) : name)),
    traces: given.trace !== undefined,
    tsconfig: given.tsconfig === undefined ? undefined : findTsconfig(given.tsconfig),
  };
  if (given.watch) return (await import("./watch-script.js")).watchScript(flags, ofNode);
  const argv = [path.resolve(found), ...given.scriptArgs];
  startScript(flags, { argv, preloads: given.preloads, needsProfile: hasOutputs });
}

/** A path or a glob is made absolute, so that a child in another folder means the same files. `*` is every module. */
function namesFiles(name: string): boolean {
  return isPath(name) || (name !== "*" && /[*?{[]/.test(name));
}

function findTsconfig(name: string): string {
  const found = configFileAt(name);
  if (found === undefined)
    throw new UsageError(`--tsconfig: there is no tsconfig at ${quote(name)}.${suggestFile(name)}`);
  return resolvePath(fs.realpathSync(found));
}

/** `run --trace main.ts input.js` must not write over main.ts. */
function checkTrace(file: string): string {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return path.resolve(file);
  throw new UsageError(`--trace needs a file to write, such as trace.json, and ${quote(file)} is a script.`);
}

function findScript(script: string): string {
  const found = sourceAt(resolvePath(script));
  if (found === undefined) throw new UsageError(`there is no script at ${quote(script)}.${suggestFile(script)}`);
  return found;
}

function suggestFile(wrong: string): string {
  const folder = path.dirname(wrong);
  return suggest(
    wrong,
    entriesOf(folder).map(({ name }) => path.join(folder, name)),
  );
}
