// Finds the plugin's entry in a tsconfig, or in one that it extends.
import path from "node:path";
import { displayPath, isFile, isPath, resolvePath, resolveWithNode } from "../paths.js";
import { type CheckedOptions, checkOptions, isRecord } from "./options.js";

export const PLUGIN = "ts-around/transformer";

/** Parses one file of JSON with comments, as the project's compiler does. */
export type ReadConfig = (file: string) => unknown;

/** The options that a host was given, or if it was given none, those of the tsconfig. */
export function chooseOptions(given: unknown, configFile: string, read: ReadConfig): CheckedOptions {
  const written = readOptions(configFile, read);
  const isEmpty = given === undefined || (isRecord(given) && Object.keys(given).length === 0);
  if (isEmpty && written) return written;
  return checkOptions(given ?? {}, written?.place ?? displayPath(configFile), written?.directory);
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
