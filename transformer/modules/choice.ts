// What to weave in a script: what the plugin's entry says, what `run` was told, or else every library and wait.
import path from "node:path";
import type ts from "typescript";
import { createTypeSourceFinder } from "../compiler/import-graph.js";
import { allSpecifiers } from "../compiler/imports.js";
import type { Project } from "../compiler/project.js";
import { type CheckedOptions, checkOptions } from "../options/options.js";
import { canonicalName, Locations } from "../select/ownership/locations.js";
import { ModuleFinder } from "../select/ownership/module-finder.js";
import { packageNameOf } from "../select/ownership/packages.js";
import { readDirectives } from "../select/rules/directives.js";
import { mentionsWrap } from "../select/rules/mentions-wrap.js";
import { groupBy, unique } from "../shared/groups.js";
import { Mistake, quote, suggest } from "../shared/mistake.js";
import { isInstalled, isPath, resolvePath } from "../shared/paths.js";
import { resolveOwn } from "./links.js";
import { checkGlob, isGlob } from "./own-globs.js";
import { PROFILE, type RunFlags } from "./script.js";

export interface RunSetUp {
  /** The plugin's entry, if the project has one. */
  readonly entry: CheckedOptions | undefined;
  /** None under `ts-around/register`. */
  readonly flags: RunFlags | undefined;
  /** Whether this project or the script's has an entry. */
  readonly isConfigured: boolean;
  readonly wrapsImports: boolean;
  /** False where the flags may be meant for another program. */
  readonly checksFlags: boolean;
}

export function chooseOptions(project: Project, setUp: RunSetUp): CheckedOptions {
  const { entry, flags, isConfigured, wrapsImports, checksFlags } = setUp;
  const base = entry ?? checkOptions({}, "--wrap");
  const modules = new ModuleFinder(project, new Locations(project));
  const isKnown = (name: string): boolean => name === "*" || modules.named(name) !== undefined;

  // `./app/[id]/page.ts` is a module.
  const isOwnGlob = (name: string): boolean => isGlob(name) && !isKnown(name);
  const ownGlobs = (flags?.wrap ?? []).filter(isOwnGlob).map((glob) => resolvePath(glob));
  const named = (flags?.wrap ?? []).filter((name) => !isOwnGlob(name));
  for (const glob of checksFlags ? ownGlobs : []) checkGlob(project, glob);

  const unknown = checksFlags ? named.find((name) => !isKnown(name)) : undefined;
  if (unknown !== undefined) {
    const fix = suggest(unknown, modules.knownNames(), 'Install it, or start a path with "./".');
    throw new Mistake("--wrap", `cannot find module ${quote(unknown)}.${fix}`);
  }

  const added = wrapsImports ? importedLibraries(project) : named;
  const wantsProfile = flags !== undefined && (!isConfigured || flags.traces || flags.wrap.length > 0);
  // By its path, as the script's folder need not have ts-around installed.
  const aspects = base.aspects.map((name) => (name === "ts-around/profile" ? PROFILE : name));
  return {
    ...base,
    wrap: [...base.wrap, ...added.filter(isKnown)],
    awaited: base.awaited || wrapsImports,
    wrapsImports,
    ownGlobs,
    aspects: unique(wantsProfile ? [...aspects, PROFILE] : aspects),
  };
}

/** Whether the script, or a file that it imports, has a `// @wrap`. */
export function hasDirectives(project: Project, script: ts.SourceFile): boolean {
  const marked = project.ownFiles().filter(({ text }) => mentionsWrap(text));
  if (marked.length === 0) return false;
  const reached = createTypeSourceFinder(project)(script).filter((fileName) => !isInstalled(fileName));
  return marked.some(
    (file) => reached.includes(file.fileName) && readDirectives(project.syntax, file).wraps.length > 0,
  );
}

/** Whether an import is of a package or a built-in. */
export function isOfLibrary(project: Project, specifier: ts.StringLiteralLike): boolean {
  const { text } = specifier;
  if (isPath(text) || packageNameOf(text) === "ts-around") return false;
  return resolveOwn(project, text, path.posix.dirname(specifier.getSourceFile().fileName)) === undefined;
}

function importedLibraries(project: Project): string[] {
  const specifiers = project.ownFiles().flatMap((file) => allSpecifiers(project.syntax, file));
  const byName = groupBy(specifiers, ({ text }) => canonicalName(text));
  return [...byName].flatMap(([name, [first]]) => (first && isOfLibrary(project, first) ? name : []));
}
