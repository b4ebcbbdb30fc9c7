// `ts-around run [--wrap M]… [--trace FILE] [--every-call] script [args]`
import fs from "node:fs";
import path from "node:path";
import { quote, suggest } from "../../shared/mistake.js";
import { isFile, isPath, resolvePath, resolveWithNode } from "../../shared/paths.js";
import { sourcesFor } from "../node/files.js";
import { startScript } from "../node/start-script.js";
import { UsageError } from "./flags.js";

const FLAGS = { "--wrap": "a module", "--trace": "a file" };

/** The exit code is the script's to set. */
export function run(args: readonly string[]): undefined {
  const { values, rest } = takeFlags(args);
  const [script, ...scriptArgs] = rest;
  if (script === undefined) throw new UsageError("run needs a script, as in `ts-around run main.ts`.");

  const trace = values["--trace"].at(-1);
  if (trace !== undefined) process.env.TS_AROUND_TRACE = checkTrace(trace);
  const wrap = values["--wrap"].map((name) => (namesFiles(name) ? resolvePath(name) : name));
  const found = findScript(script);
  const flags = { script: resolvePath(fs.realpathSync(found)), wrap, traces: trace !== undefined };
  startScript(flags, [path.resolve(found), ...scriptArgs]);
}

/** A path or a glob is made absolute, so that a child in another folder means the same files. `*` is every module. */
function namesFiles(name: string): boolean {
  return isPath(name) || (name !== "*" && /[*?{[]/.test(name));
}

/** Ours end where the script's name begins. */
function takeFlags(args: readonly string[]): { values: Record<keyof typeof FLAGS, string[]>; rest: string[] } {
  const values: Record<keyof typeof FLAGS, string[]> = { "--wrap": [], "--trace": [] };
  const rest = [...args];
  while (rest[0]?.startsWith("-")) {
    const [name = "", inline] = (rest.shift() as string).split(/=(.*)/s);
    if (name === "--") break;
    if (name === "--every-call" && inline === undefined) {
      process.env.TS_AROUND_EVERY_CALL = "1";
      continue;
    }
    if (name !== "--wrap" && name !== "--trace") {
      const hint = suggest(
        name,
        [...Object.keys(FLAGS), "--every-call"],
        "The script's flags go after its name, and Node's in NODE_OPTIONS.",
      );
      throw new UsageError(`run has no flag ${quote(name)}.${hint}`);
    }
    const value = inline ?? rest.shift();
    if (!value || value.startsWith("-")) throw new UsageError(`${name} needs ${FLAGS[name]}.`);
    values[name].push(value);
  }
  return { values, rest };
}

/** `run --trace main.ts input.js` must not write over main.ts. */
function checkTrace(file: string): string {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return path.resolve(file);
  throw new UsageError(`--trace needs a file to write, such as trace.json, and ${quote(file)} is a script.`);
}

function findScript(script: string): string {
  const found = [resolvePath(script), ...sourcesFor(resolvePath(script))].find(isFile) ?? mainOf(script);
  if (found !== undefined) return found;
  const folder = path.dirname(script);
  const neighbours = fs.existsSync(folder) && !isFile(folder) ? fs.readdirSync(folder) : [];
  const hint = suggest(
    script,
    neighbours.map((name) => path.join(folder, name)),
  );
  throw new UsageError(`there is no script at ${quote(script)}.${hint}`);
}

/** As `node .` does. */
function mainOf(folder: string): string | undefined {
  return resolveWithNode(path.resolve(folder), __filename);
}
