// Finds the plugin's entry in a tsconfig, or in one that it extends.
import path from "node:path";
import { Mistake } from "../shared/mistake.js";
import { displayPath, isFile, parentOf, resolvePath } from "../shared/paths.js";
import { resolveBase } from "./extends.js";
import { type CheckedOptions, checkOptions, isRecord } from "./options.js";

const PLUGIN = "ts-around/transformer";
const OWN_PATH = /(^|[/\\])ts-around[/\\](.+[/\\])?transformer\b/;

/** Parses one file of JSON with comments, as the project's compiler does. */
export type ReadConfig = (file: string) => unknown;

export function findConfigFile(directory: string): string | undefined {
  const file = resolvePath(directory, "tsconfig.json");
  if (isFile(file)) return file;
  const parent = parentOf(resolvePath(directory));
  return parent === resolvePath(directory) ? undefined : findConfigFile(parent);
}

/** The tsconfig that a path names: the file itself, or the one in that folder. */
export function configFileAt(...segments: string[]): string | undefined {
  return [resolvePath(...segments), resolvePath(...segments, "tsconfig.json")].find(isFile);
}

/** The plugin's entry, as it is written. */
export interface Entry {
  readonly file: string;
  readonly fields: Record<string, unknown>;
}

export function findEntry(configFile: string, read: ReadConfig): Entry | undefined {
  const found = findPlugins(configFile, read);
  const fields = found?.plugins.find(({ transform }) => transform === PLUGIN);
  return found && fields && { file: found.file, fields };
}

/** An option that the host was given takes the place of the one in the entry. */
export function combineOptions(configFile: string, entry: Entry | undefined, given: unknown = {}): CheckedOptions {
  const fields = isRecord(given) ? { ...entry?.fields, ...withoutUndefined(given) } : given;
  return checkOptions(fields, displayPath(entry?.file ?? configFile), entry && path.posix.dirname(entry.file));
}

export function withoutUndefined(fields: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

export function missingEntry(configFile: string): Mistake {
  const fix = `Add { "transform": "${PLUGIN}" } to compilerOptions.plugins.`;
  return new Mistake(displayPath(configFile), `the plugin is not in this project. ${fix}`);
}

/** The other transformers in the project's `plugins`, which only ts-patch can run. */
export function readOtherTransformers(configFile: string, read: ReadConfig): unknown[] {
  const plugins = findPlugins(configFile, read)?.plugins ?? [];
  return plugins.map(({ transform }) => transform).filter((name) => name !== undefined && name !== PLUGIN);
}

/** The other transformers that ts-patch runs on the source, before this plugin and after it. */
export function neighboursIn(plugins: unknown): { earlier: unknown[]; later: unknown[] } {
  const names = (Array.isArray(plugins) ? plugins.filter(isRecord) : [])
    .filter((entry) => entry.transform && !entry.after && !entry.afterDeclarations && !entry.transformProgram)
    .map(({ transform }) => transform);
  // The entry may also name this plugin by a path.
  const own = names.findIndex((name) => typeof name === "string" && OWN_PATH.test(name));
  if (own < 0) return { earlier: names, later: [] };
  return { earlier: names.slice(0, own), later: names.slice(own + 1).filter((name) => name !== names[own]) };
}

/** A tsconfig and all that it extends, nearest first. Of several bases, the last is nearest. */
export function readConfigChain(
  file: string,
  read: ReadConfig,
  chain = new Map<string, Record<string, unknown>>(),
): ReadonlyMap<string, Record<string, unknown>> {
  if (chain.has(file) || !isFile(file)) return chain;
  const parsed = read(file);
  const config = isRecord(parsed) ? parsed : {};
  chain.set(file, config);
  for (const base of [config.extends].flat().reverse()) {
    const baseFile = typeof base === "string" ? resolveBase(base, file) : undefined;
    if (baseFile !== undefined) readConfigChain(baseFile, read, chain);
  }
  return chain;
}

// The nearest `plugins` replaces all others.
function findPlugins(
  configFile: string,
  read: ReadConfig,
): { file: string; plugins: Record<string, unknown>[] } | undefined {
  for (const [file, { compilerOptions }] of readConfigChain(configFile, read)) {
    const plugins = isRecord(compilerOptions) ? compilerOptions.plugins : undefined;
    if (plugins !== undefined) return { file, plugins: Array.isArray(plugins) ? plugins.filter(isRecord) : [] };
  }
  return undefined;
}
