import path from "node:path";
import { parseArgs } from "node:util";
import { configFileAt, findConfigFile } from "../../options/tsconfig.js";
import { quote, suggest } from "../../shared/mistake.js";

export class UsageError extends Error {
  constructor(problem: string) {
    super(`ts-around: ${problem} See \`ts-around --help\`.`);
  }
}

export type Flags<Switch extends string> = Partial<Record<Switch, boolean>> & {
  readonly configFile: string;
  /** With `-b`, more can follow that one. */
  readonly configFiles: readonly string[];
};

/** Those of `tsc`. */
const SHORT_NAMES: Partial<Record<string, string>> = {
  b: "build",
  w: "watch",
  f: "force",
  i: "incremental",
  v: "verbose",
};

const HINTS: Partial<Record<string, string>> = {
  "--clean": "`tsc -b --clean` removes the output of ts-around too.",
  "--dry": "`ts-around check` names the files that are out of date.",
};

export function parseFlags<Switch extends string>(
  command: string,
  args: string[],
  switches: readonly Switch[],
): Flags<Switch> {
  const options = { project: { type: "string", short: "p" } } as const;
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const chosen: Partial<Record<Switch, boolean>> = {};
  const positionals: string[] = [];
  let project: string | undefined;

  for (const token of tokens) {
    if (token.kind === "positional" && !isValueOfSwitch(args, token.index)) positionals.push(token.value);
    if (token.kind !== "option") continue;
    const name = switches.find((it) => it === (SHORT_NAMES[token.name] ?? token.name));
    if (token.name === "project") {
      if (!token.value) throw new UsageError(`${token.rawName} needs the path of a tsconfig.`);
      project = token.value;
    } else if (name !== undefined && token.value === undefined) {
      chosen[name] = args[token.index + 1] !== "false";
    } else {
      const known = ["project", ...switches].map((it) => `--${it}`);
      const hint = suggest(token.rawName, known, HINTS[token.rawName] ?? "Compiler options go in the tsconfig.");
      throw new UsageError(`${command} cannot honour the flag ${args[token.index] ?? token.rawName}.${hint}`);
    }
  }
  if (positionals.length > 0 && !Reflect.get(chosen, "build")) {
    throw new UsageError(`${command} takes no argument such as ${quote(positionals[0])}. Name a tsconfig with -p.`);
  }
  const [first, ...others] = [project ?? [], positionals].flat();
  const configFile = locate(first);
  return { ...chosen, configFile, configFiles: [configFile, ...others.map(locate)] };
}

/** As in `--pretty false`. */
function isValueOfSwitch(args: readonly string[], index: number): boolean {
  return /^(true|false)$/.test(args[index] ?? "") && /^--?\w+$/.test(args[index - 1] ?? "");
}

export type PathFlags<Switch extends string, Option extends string> = Partial<
  Record<Switch, boolean> & Record<Option, string>
> & { readonly paths: readonly string[] };

/** The arguments of a command that takes any number of paths, these switches, and these options with a path each. */
export function parsePaths<Switch extends string, Option extends string>(
  command: string,
  args: string[],
  switches: readonly Switch[],
  withPath: readonly Option[],
): PathFlags<Switch, Option> {
  const options = Object.fromEntries(withPath.map((name) => [name, { type: "string" } as const]));
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const chosen: Record<string, boolean | string> = {};
  for (const { name, rawName, value, index } of tokens.filter((it) => it.kind === "option")) {
    if (Object.hasOwn(options, name)) {
      if (!value || value.startsWith("-")) throw new UsageError(`${rawName} needs a path.`);
      if (name in chosen) throw new UsageError(`${rawName} takes one path, and is given twice.`);
    } else if (!switches.includes(name as Switch) || value !== undefined) {
      const known = [...switches, ...withPath].map((it) => `--${it}`);
      throw new UsageError(`${command} has no flag ${quote(args[index])}.${suggest(rawName, known)}`);
    }
    chosen[name] = value ?? true;
  }
  return { ...chosen, paths: positionals } as PathFlags<Switch, Option>;
}

function locate(project: string | undefined): string {
  const found = project === undefined ? findConfigFile(process.cwd()) : configFileAt(project);
  if (found !== undefined) return found;
  throw new UsageError(
    project === undefined
      ? `there is no tsconfig.json in ${quote(path.resolve())} or above it. Name one with -p.`
      : `there is no tsconfig at ${quote(project)}.`,
  );
}
