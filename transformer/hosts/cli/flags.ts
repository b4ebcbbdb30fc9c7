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

/** The arguments of a command that takes any number of paths, and these switches. */
export function parsePaths<Switch extends string>(
  command: string,
  args: string[],
  switches: readonly Switch[],
): Partial<Record<Switch, boolean>> & { readonly paths: readonly string[] } {
  const { tokens, positionals } = parseArgs({ args, strict: false, tokens: true });
  const chosen: Partial<Record<Switch, boolean>> = {};
  for (const token of tokens.filter((it) => it.kind === "option")) {
    const name = switches.find((it) => it === token.name && token.value === undefined);
    if (name === undefined) {
      const hint = suggest(
        token.rawName,
        switches.map((it) => `--${it}`),
      );
      throw new UsageError(`${command} has no flag ${quote(args[token.index])}.${hint}`);
    }
    chosen[name] = true;
  }
  return { ...chosen, paths: positionals };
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
