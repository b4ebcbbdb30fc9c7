// A package has several ways in. This finds all under which it offers a declaration, whichever of them a rule names.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { compareText, unique } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import type { ExportPath } from "./exports.js";
import type { Locations } from "./locations.js";
import type { ModuleFinder } from "./module-finder.js";
import type { Module } from "./module.js";
import { packageNameOf } from "./packages.js";
import { createSubpathFinder, stemOf } from "./subpaths.js";

export interface PublicName {
  /** The package or subpath to import. */
  readonly entry: string;
  readonly path: ExportPath;
  /** Where the name was found. */
  readonly module: Module;
}

const WHOLE_FILE_EXPORT = /^\s*export \* (?:as ([\w$]+) )?from ["'](\.[^"']+)["']/gm;

export class Entries {
  readonly #project: Project;
  readonly #locations: Locations;
  readonly #modules: ModuleFinder;
  readonly #subpathFinder = memoize(createSubpathFinder);

  constructor(project: Project, locations: Locations, modules: ModuleFinder) {
    this.#project = project;
    this.#locations = locations;
    this.#modules = modules;
  }

  /** The main entry's names come first, and of those the shortest. */
  readonly namesOf = memoize((module: Module) =>
    memoize((declaration: ts.Node): readonly PublicName[] => {
      const root = rootNameOf(module);
      const names = this.#around(module, declaration).flatMap((it) =>
        it
          .exports()
          .pathsOf(declaration)
          .map((found) => ({ entry: it.names[0], path: found, module: it })),
      );
      // Node documents `fs/promises` and `path/win32` in their own right.
      const rank = ({ entry, path: { length } }: PublicName): number =>
        root.startsWith("node:") ? length - Number(entry === module.names[0]) / 2 : entry.length * 100 + length;
      return [...names, ...this.#inUnloadedRoot(module, declaration, names)].sort(
        (a, b) => rank(a) - rank(b) || compareText(a.entry, b.entry),
      );
    }),
  );

  /** The entry to show for a declaration that none exports: the one that imports its file, or else the main one. */
  readonly entryOf = memoize((module: Module) =>
    memoize((declaration: ts.Node): string => {
      if (!module.package) return module.names[0];
      const around = this.#around(module, declaration);
      const importers = around.length > 1 ? around.filter((it) => it.imports(declaration.getSourceFile())) : [];
      const names = importers.map((it) => it.names[0]).sort((a, b) => a.length - b.length || compareText(a, b));
      return names[0] ?? rootNameOf(module);
    }),
  );

  /** Some packages give each file a subpath. Then a type goes by the subpath of its folder. */
  shallowEntryOf(module: Module, declaration: ts.Node, entry: string): string {
    const { file, package: declaring } = this.#locations.of(declaration);
    if (!declaring || declaring.id !== module.package?.id || stemOf(file.fileName).endsWith("/index")) return entry;
    const subpaths = this.#subpathFinder(declaring)(file.fileName);
    if (!subpaths.some(({ name, fileName }) => name === entry && fileName === file.fileName)) return entry;
    return subpaths.findLast(({ name }) => entry.startsWith(`${name}/`))?.name ?? entry;
  }

  /** Those that the project imports. Only a main entry has any. */
  subpathsOf(module: Module): readonly Module[] {
    return module.package ? this.#modules.imported(module.names[0]) : [];
  }

  #around(module: Module, declaration: ts.Node): Module[] {
    const root = rootNameOf(module);
    const { file, blockName, package: declaring } = this.#locations.of(declaration);
    if (root.startsWith("node:")) {
      const names = [root, ...(blockName?.startsWith(`${root}/`) ? [blockName] : [])];
      return unique([module, ...names.flatMap((name) => this.#modules.named(name) ?? [])]);
    }
    if (!module.package) return [module];
    const subpaths = declaring?.id === module.package.id ? this.#subpathFinder(declaring)(file.fileName) : [];
    return unique([
      root === module.names[0] ? module : (this.#modules.named(root) ?? module),
      ...this.#modules.imported(root),
      ...subpaths.flatMap(({ name, fileName }) => this.#modules.ofSubpath(name, fileName) ?? []),
      module,
    ]);
  }

  /** A program that imports only `effect/Option` has not loaded the main entry, yet its label is `effect.Option.map`. */
  #inUnloadedRoot(module: Module, declaration: ts.Node, names: readonly PublicName[]): PublicName[] {
    const root = rootNameOf(module);
    if (!module.package || names.length === 0 || names.some(({ entry }) => entry === root)) return [];
    const prefix = this.#filesOfUnloadedRoot(root).get(stemOf(declaration.getSourceFile().fileName));
    return prefix ? names.map((name) => ({ ...name, entry: root, path: [...prefix, ...name.path] })) : [];
  }

  readonly #filesOfUnloadedRoot = memoize((root: string): ReadonlyMap<string, ExportPath> => {
    const isLoaded = this.#modules.named(root)?.hasTypes ?? true;
    const entries = isLoaded ? [] : this.#project.resolve(root, path.posix.dirname(this.#project.configFile));
    return new Map(
      entries.flatMap((entry) =>
        [...fs.readFileSync(entry, "utf8").matchAll(WHOLE_FILE_EXPORT)].map(
          ([, namespace, from = ""]) =>
            [
              stemOf(path.posix.join(path.posix.dirname(entry), from)),
              namespace === undefined ? [] : [namespace],
            ] as const,
        ),
      ),
    );
  });
}

function rootNameOf({ names: [name] }: Module): string {
  return packageNameOf(name);
}
