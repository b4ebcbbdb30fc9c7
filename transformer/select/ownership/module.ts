// What is part of a module.
import path from "node:path";
import type ts from "typescript";
import type { Binding, Project } from "../../compiler/project.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { isPath } from "../../shared/paths.js";
import { type Exports, listExports, listReachableTypes } from "./exports.js";
import type { Locations } from "./locations.js";
import { canImport, packageNameOf } from "./packages.js";

export interface Module {
  /** What sites call it, and what `advise` finds it by. The first is the one shown. */
  readonly names: readonly [string, ...string[]];
  /** False for a module without types, and for one that no file imports. */
  readonly hasTypes: boolean;
  readonly exports: () => Exports;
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
    .filter((other) => other !== "node" && !canImport(other, path.posix.dirname(project.configFile)));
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

  const exported = lazy(() => listExports(project, entries, declares));
  const reached = lazy(() => listReachableTypes(project, exported().bindings, isNeighbour));
  const paths = packages.length > 0 ? [] : files.map((file) => locations.pathName(file));
  const [shown = locations.pathName(name), ...others] = new Set(isBare ? [name, ...paths] : paths);
  return {
    names: [shown, ...others],
    // `declare module "addon";` has no body, and makes everything `any`.
    hasTypes: [...containers].some((node) => syntax.isSourceFile(node) || (node as ts.ModuleDeclaration).body),
    exports: () => exported().names,
    owns: memoize(
      (declaration: ts.Node) =>
        declares(declaration) ||
        exported().names.has(declaration) ||
        (isNeighbour(declaration) && reached().has(declaration)),
    ),
  };
}
