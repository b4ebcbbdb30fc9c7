import path from "node:path";
import { parseArgs } from "node:util";
import { configFileAt, findConfigFile } from "../../options/tsconfig.js";
import { quote, suggest } from "../../shared/mistake.js";

export class UsageError extends Error {
  constructor(problem: string) {
    super(`ts-around: ${problem} See \`ts-around --help\`.`);
  }
}

export type Flags<Switch extends string> = { readonly configFile: string } & Partial<Record<Switch, true>>;

export function parseFlags<Switch extends string>(command: string, args: string[], switches: Switch[]): Flags<Switch> {
  const options = { project: { type: "string", short: "p" } } as const;
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const chosen: Partial<Record<Switch, true>> = {};
  let project: string | undefined;

  for (const token of tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      throw new UsageError(`${command} takes no argument such as ${quote(token.value)}. Name a tsconfig with -p.`);
    }
    if (token.name === "project") {
      if (!token.value) throw new UsageError(`${token.rawName} needs the path of a tsconfig.`);
      project = token.value;
    } else if ((switches as string[]).includes(token.name) && token.value === undefined) {
      chosen[token.name as Switch] = true;
    } else {
      const known = ["project", ...switches].map((name) => `--${name}`);
      const hint = suggest(token.rawName, known, "Compiler options go in the tsconfig; to watch or use -b, run tspc.");
      throw new UsageError(`${command} cannot honour the flag ${args[token.index] ?? token.rawName}.${hint}`);
    }
  }
  return { ...chosen, configFile: locate(project) };
}

/** The arguments of a command that takes paths and no flags. */
export function parsePaths(command: string, args: string[]): string[] {
  const { tokens, positionals } = parseArgs({ args, strict: false, tokens: true });
  const flag = tokens.find((token) => token.kind === "option");
  if (flag) throw new UsageError(`${command} takes only paths, and no flag such as ${flag.rawName}.`);
  if (positionals.length === 0) throw new UsageError(`${command} needs a snapshot, or a folder of them.`);
  return positionals;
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
