// Finds the plugin's entry in a tsconfig, or in one that it extends.
import path from "node:path";
import { Mistake } from "../mistake.js";
import { displayPath, isFile, isPath, resolvePath, resolveWithNode } from "../paths.js";
import { type CheckedOptions, checkOptions, isRecord } from "./options.js";

export const PLUGIN = "ts-around/transformer";

/** Parses one file of JSON with comments, as the project's compiler does. */
export type ReadConfig = (file: string) => unknown;

export function findConfigFile(directory: string): string | undefined {
  const file = resolvePath(directory, "tsconfig.json");
  if (isFile(file)) return file;
  const parent = path.dirname(directory);
  return parent === directory ? undefined : findConfigFile(parent);
}

/** For hosts that have nothing but the tsconfig to go by. */
export function requireOptions(configFile: string, read: ReadConfig): CheckedOptions {
  const options = readOptions(configFile, read);
  if (options) return options;
  const fix = `Add { "transform": "${PLUGIN}" } to compilerOptions.plugins.`;
  throw new Mistake(displayPath(configFile), `the plugin is not in this project. ${fix}`);
}

/** The options that a host was given, or if it was given none, those of the tsconfig. */
export function chooseOptions(given: unknown, configFile: string, read: ReadConfig): CheckedOptions {
  const written = readOptions(configFile, read);
  const isEmpty = given === undefined || (isRecord(given) && Object.keys(given).length === 0);
  if (isEmpty && written) return written;
  return checkOptions(given ?? {}, written?.place ?? displayPath(configFile), written?.directory);
}

/** The other transformers in the project's `plugins`, which only ts-patch can run. */
export function readOtherTransformers(configFile: string, read: ReadConfig): unknown[] {
  const plugins = findPlugins(configFile, read, new Set())?.plugins ?? [];
  return plugins.flatMap((plugin) => (isRecord(plugin) && plugin.transform !== PLUGIN ? (plugin.transform ?? []) : []));
}

export function readOptions(configFile: string, read: ReadConfig): CheckedOptions | undefined {
  const found = findPlugins(configFile, read, new Set());
  const entry = found?.plugins.find((plugin) => isRecord(plugin) && plugin.transform === PLUGIN);
  return found && entry ? checkOptions(entry, displayPath(found.file), path.posix.dirname(found.file)) : undefined;
}

// The nearest `plugins` replaces all others, and of several bases the last is nearest.
function findPlugins(
  file: string,
  read: ReadConfig,
  seen: Set<string>,
): { file: string; plugins: unknown[] } | undefined {
  const config = !seen.has(file) && isFile(file) ? read(file) : undefined;
  seen.add(file);
  if (!isRecord(config)) return undefined;
  const plugins = isRecord(config.compilerOptions) ? config.compilerOptions.plugins : undefined;
  if (plugins !== undefined) return { file, plugins: Array.isArray(plugins) ? plugins : [] };

  for (const base of [config.extends].flat().reverse()) {
    const baseFile = typeof base === "string" ? resolveBase(base, file) : undefined;
    const found = baseFile === undefined ? undefined : findPlugins(baseFile, read, seen);
    if (found) return found;
  }
  return undefined;
}

function resolveBase(base: string, from: string): string | undefined {
  if (isPath(base)) return [base, `${base}.json`].map((name) => resolvePath(path.dirname(from), name)).find(isFile);
  for (const name of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    const file = resolveWithNode(name, from);
    if (file?.endsWith(".json")) return file;
  }
  return undefined;
}
