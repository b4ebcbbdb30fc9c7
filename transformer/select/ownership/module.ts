// What is part of a module.
import path from "node:path";
import type ts from "typescript";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Binding, Project } from "../../compiler/project.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { isPath } from "../../shared/paths.js";
import { type Exports, listExports, listReachableTypes } from "./exports.js";
import type { Locations } from "./locations.js";
import { findInstalled, listDependencies, type Package, packageNameOf } from "./packages.js";
import { referencesIn, resolveReference } from "./written-types.js";

export interface Module {
  /** What sites call it, and what `advise` finds it by. The first is the one shown. */
  readonly names: readonly [string, ...string[]];
  /** False for a module without types, and for one that no file imports. */
  readonly hasTypes: boolean;
  /** None for a built-in, and for the project's own files. */
  readonly package: Package | undefined;
  readonly exports: () => Exports;
  /** The types in other files of the project that it exports an alias of, as a generated client does. */
  readonly adopted: () => readonly ts.Node[];
  /** True for its entry, and for what that imports itself. */
  readonly imports: (file: ts.SourceFile) => boolean;
  /** True if its objects may be typed by the interfaces of that package. */
  readonly dependsOn: (other: Package) => boolean;
  readonly declares: (declaration: ts.Node) => boolean;
  /** True if it declares or exports the declaration. */
  readonly owns: (declaration: ts.Node) => boolean;
}

export interface Resolution {
  /** A bare name, or an absolute path. */
  readonly name: string;
  /** Where the name leads. These files need not be in the program. */
  readonly files: readonly string[];
  /** The same, as far as the checker knows it. */
  readonly entries: readonly Binding[];
}

export function createModule(project: Project, locations: Locations, resolution: Resolution): Module {
  const { syntax, checker } = project;
  const { name, entries } = resolution;
  const isBare = !isPath(name);
  const containers = new Set(entries.flatMap((entry) => checker.declarationsOf(entry)));
  const files = [...resolution.files, ...[...containers].filter(syntax.isSourceFile).map(({ fileName }) => fileName)];
  const packages = isBare ? files.flatMap((file) => locations.packageOf(file) ?? []) : [];
  // `paths` can give a bare name to one file of a neighbouring package.
  const whole = packages.filter((found) => name === packageNameOf(name) && (found.installed || found.name === name));
  // `@types/express` keeps most of itself in `@types/express-serve-static-core`, which describes no package.
  const annexes = whole
    .flatMap(({ borrowedTypes }) => borrowedTypes)
    .filter((other) => other !== "node" && !findInstalled(other, path.posix.dirname(project.configFile)));
  const folders = files.filter((file) => /\/index\.[^/]+$/.test(file)).map((file) => `${path.posix.dirname(file)}/`);

  function declares(declaration: ts.Node): boolean {
    const { file, block, blockName, package: declaring } = locations.of(declaration);
    if (blockName === name || (blockName?.startsWith(`${name}/`) && !name.startsWith("node:"))) return true;
    if (declaring && annexes.includes(declaring.name)) return true;
    return (
      (block && containers.has(block)) || files.includes(file.fileName) || whole.some(({ id }) => id === declaring?.id)
    );
  }

  // A subpath may reach into the rest of its package, and an index file into the rest of its folder.
  function isNeighbour(declaration: ts.Node): boolean {
    const { file, package: declaring } = locations.of(declaration);
    if (packages.length > 0) return packages.some(({ id }) => id === declaring?.id);
    return (
      declares(declaration) || (!declaring?.installed && folders.some((folder) => file.fileName.startsWith(folder)))
    );
  }

  function isSibling(declaration: ts.Node): boolean {
    const { package: declaring, isGlobal, block } = locations.of(declaration);
    return !isGlobal && !block && declaring?.id === locations.packageOf(files[0] ?? name)?.id && !declares(declaration);
  }

  const exported = lazy(() => listExports(project, entries, declares));
  const adopted = lazy(() =>
    (whole.length > 0 ? [] : [...exported().declarations.keys()])
      .filter(syntax.isTypeAliasDeclaration)
      .filter((alias) => containers.has(alias.parent))
      .flatMap((alias) => referencesIn(syntax, alias.type))
      .flatMap((reference) => resolveReference(project, reference).filter(isSibling)),
  );
  const reached = lazy(() => {
    const types = exported().bindings.map((binding) => checker.typeOf(binding));
    return listReachableTypes(project, types, isNeighbour);
  });
  const reachedFromAdopted = lazy(() => {
    const types = adopted().map((declaration) => checker.typeAt(declaration));
    return new Set([...adopted(), ...listReachableTypes(project, types, isSibling)]);
  });
  const importedFiles = lazy(() => {
    const specifiers = [...containers].filter(syntax.isSourceFile).flatMap((file) => staticSpecifiers(syntax, file));
    checker.prefetch?.(specifiers, []);
    const imported = specifiers.flatMap((specifier) => checker.bindingAt(specifier) ?? []);
    return new Set([...containers, ...imported.flatMap((binding) => checker.declarationsOf(binding))]);
  });
  const dependencies = lazy(() => {
    if (packages.length > 0) return listDependencies(packages);
    const specifiers = adopted().flatMap((declaration) => staticSpecifiers(syntax, declaration.getSourceFile()));
    return new Set(specifiers.map(({ text }) => packageNameOf(text)));
  });
  const paths = packages.length > 0 ? [] : files.map((file) => locations.pathName(file));
  const [shown = locations.pathName(name), ...others] = new Set(isBare ? [name, ...paths] : paths);
  return {
    names: [shown, ...others],
    // `declare module "addon";` has no body, and makes everything `any`.
    hasTypes: [...containers].some((node) => syntax.isSourceFile(node) || (node as ts.ModuleDeclaration).body),
    package: packages[0],
    exports: exported,
    adopted,
    imports: (file) => importedFiles().has(file),
    dependsOn: (other) => other.id !== packages[0]?.id && dependencies().has(other.name),
    declares,
    owns: memoize(
      (declaration: ts.Node) =>
        declares(declaration) ||
        exported().declarations.has(declaration) ||
        (isNeighbour(declaration) && reached().has(declaration)) ||
        (isSibling(declaration) && reachedFromAdopted().has(declaration)),
    ),
  };
}
