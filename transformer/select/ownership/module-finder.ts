// Finds the module that a selector or an import names.
import { builtinModules, isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { allSpecifiers, staticSpecifiers } from "../../compiler/imports.js";
import type { Binding, Project } from "../../compiler/project.js";
import { groupBy, unique } from "../../shared/groups.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { isPath, resolvePath, resolveWithNode, toSlashes } from "../../shared/paths.js";
import { canonicalName, GLOBAL, type Locations } from "./locations.js";
import { createModule, type Module } from "./module.js";
import { packageNameOf } from "./packages.js";

export class ModuleFinder {
  readonly #project: Project;
  readonly #locations: Locations;

  constructor(project: Project, locations: Locations) {
    this.#project = project;
    this.#locations = locations;
  }

  /** The module that a selector names, or none if the name leads nowhere. */
  find(name: string, directory: string): Module | undefined {
    const { checker } = this.#project;
    if (name === GLOBAL) return this.#globals();
    const specifier = toSlashes(name);
    const near = this.#resolve(specifier, directory);
    // In a workspace, only the package that imports it may have it installed.
    const files = near.length > 0 ? near : this.#resolveAsImported(specifier);
    const entries = [
      ...files.flatMap((fileName) => {
        const file = this.#project.sourceFile(fileName);
        return (file && checker.moduleOf(file)) ?? [];
      }),
      ...(isPath(specifier) ? [] : [...this.#ambient(specifier), ...this.#importedAs(specifier)]),
    ];
    if (files.length + entries.length === 0 && !isBuiltin(specifier)) return undefined;
    return this.#create(specifier, directory, files, entries);
  }

  /** The module that an import leads to. It need not have types, or exist at all. */
  ofImport(specifier: ts.StringLiteralLike): Module {
    const directory = path.posix.dirname(specifier.getSourceFile().fileName);
    return this.#byDirectory(directory)(specifier.text)(this.#project.checker.bindingAt(specifier));
  }

  /** The module of a bare name, as the project sees it. */
  readonly named = memoize((name: string) => this.find(name, path.posix.dirname(this.#project.configFile)));

  /** A file of a package, under the subpath that leads to it. None if the program has not loaded it. */
  ofSubpath(name: string, fileName: string): Module | undefined {
    const file = this.#project.sourceFile(fileName);
    const entry = file && this.#project.checker.moduleOf(file);
    return entry && this.#byEntry(entry)(name);
  }

  /** The packages, subpaths and built-ins that the project imports. With a package's name, only those within it. */
  readonly imported = memoize((within: string | undefined): readonly Module[] =>
    [...this.#bareImports()]
      .filter(([name]) => within === undefined || packageNameOf(canonicalName(name)) === within)
      .flatMap(([, [specifier]]) => (specifier ? this.ofImport(specifier) : [])),
  );

  /** Every name that the program imports a module by, to suggest one. */
  knownNames(): string[] {
    const ambient = this.#project.checker.ambientModules().map(({ name }) => name.slice(1, -1));
    const files = this.#project.ownFiles().map(({ fileName }) => this.#locations.pathName(fileName));
    const builtIns = builtinModules.flatMap((name) => [name, canonicalName(name)]);
    return [GLOBAL, ...this.#bareImports().keys(), ...ambient, ...builtIns, ...files];
  }

  readonly #byDirectory = memoize((directory: string) =>
    memoize((specifier: string) =>
      memoize((entry: Binding | undefined) => {
        if (entry) return this.#byEntry(entry)(isPath(specifier) ? "." : specifier);
        // The checker does not look into `require` in a TypeScript file.
        return this.find(specifier, directory) ?? this.#create(specifier, directory, [], []);
      }),
    ),
  );

  readonly #byEntry = memoize((entry: Binding) =>
    memoize((specifier: string) => this.#create(specifier, "", [], [entry, ...this.#ambient(specifier)])),
  );

  #resolve(specifier: string, directory: string): string[] {
    if (isBuiltin(specifier)) return [];
    // The compiler wants an extension in some modes and refuses `.ts` in others. A selector may have it or not.
    const stem = specifier.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
    for (const spelling of isPath(specifier) ? [stem, `${stem}.js`, `${stem}/index.js`] : [specifier]) {
      const files = this.#project.resolve(spelling, directory);
      if (files.length > 0) return files;
    }
    const addon = resolveWithNode(specifier, `${directory}/_.js`);
    return addon === undefined ? [] : [addon];
  }

  #resolveAsImported(specifier: string): string[] {
    if (isBuiltin(specifier) || isPath(specifier)) return [];
    const importers = this.#project
      .ownFiles()
      .filter(({ text }) => text.includes(specifier))
      .flatMap((file) => allSpecifiers(this.#project.syntax, file))
      .filter(({ text }) => text === specifier);
    const directories = unique(importers.map((node) => path.posix.dirname(node.getSourceFile().fileName)));
    return unique(directories.flatMap((directory) => this.#resolve(specifier, directory)));
  }

  #ambient(specifier: string): Binding[] {
    return this.#ambientByName().get(canonicalName(specifier)) ?? [];
  }

  readonly #ambientByName = lazy(() =>
    groupBy(this.#project.checker.ambientModules(), ({ name }) => canonicalName(name.slice(1, -1))),
  );

  // A source file in a folder of its own may see another copy of a package than the tsconfig does.
  #importedAs(specifier: string): Binding[] {
    const imports = this.#bareImports().get(specifier) ?? [];
    const byDirectory = groupBy(imports, (node) => path.posix.dirname(node.getSourceFile().fileName));
    return [...byDirectory.values()].flatMap(([node]) => (node && this.#project.checker.bindingAt(node)) ?? []);
  }

  readonly #bareImports = lazy(() => {
    const specifiers = this.#project.ownFiles().flatMap((file) => staticSpecifiers(this.#project.syntax, file));
    return groupBy(
      specifiers.filter(({ text }) => !isPath(text)),
      ({ text }) => text,
    );
  });

  readonly #globals = lazy((): Module => {
    const declares = (declaration: ts.Node): boolean => this.#locations.of(declaration).isGlobal;
    return { ...this.#create(GLOBAL, "", [], []), hasTypes: true, declares, owns: declares };
  });

  readonly #known = memoize<Binding, Map<string, Module>>(() => new Map());

  #create(specifier: string, directory: string, files: readonly string[], entries: readonly Binding[]): Module {
    const name = isPath(specifier) ? resolvePath(directory, specifier) : canonicalName(specifier);
    const create = (): Module => createModule(this.#project, this.#locations, { name, files, entries });
    const [entry, ...others] = new Set(entries);
    if (!entry || others.length > 0 || isPath(specifier)) return create();
    // Listing exports is costly, so a selector and an import that lead to one entry share a module.
    const known = this.#known(entry);
    return known.get(name) ?? (known.set(name, create()).get(name) as Module);
  }
}
