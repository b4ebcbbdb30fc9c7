// Where a declaration lives.
import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { normalizeModule } from "../../../runtime/advice/selector.js";
import type { Project } from "../../compiler/project.js";
import { findAncestor, isText } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import { importPath, isPath } from "../../shared/paths.js";
import { createPackageFinder, type Package } from "./packages.js";

export const GLOBAL = "globalThis";

export interface Location {
  readonly file: ts.SourceFile;
  /** The `declare module "name"` around it, if any. */
  readonly block: ts.ModuleDeclaration | undefined;
  /** That block's module, unless it is given as a path. */
  readonly blockName: string | undefined;
  /** None for the project's own files and the compiler's libraries. */
  readonly package: Package | undefined;
  readonly isGlobal: boolean;
  readonly isDefaultLibrary: boolean;
}

export class Locations {
  readonly #project: Project;
  readonly #findPackage = createPackageFinder();

  constructor(project: Project) {
    this.#project = project;
  }

  readonly of = memoize((declaration: ts.Node): Location => {
    const { syntax } = this.#project;
    const file = declaration.getSourceFile();
    const isDefaultLibrary = this.#project.isDefaultLibrary(file);
    const block = findAncestor(declaration, (node) => syntax.isModuleDeclaration(node) && isText(syntax, node.name)) as
      ts.ModuleDeclaration | undefined;
    return {
      file,
      block,
      blockName: block && !isPath(block.name.text) ? canonicalName(block.name.text) : undefined,
      package: isDefaultLibrary ? undefined : this.packageOf(file.fileName),
      isGlobal: isDefaultLibrary || this.#isGlobal(declaration, file, block),
      isDefaultLibrary,
    };
  });

  packageOf(fileName: string): Package | undefined {
    const found = this.#findPackage(fileName);
    return found?.id === this.#findPackage(this.#project.configFile)?.id ? undefined : found;
  }

  /** Calls of `advise` and `proceed` are never woven, or advice would be called to advise itself. */
  isOurs(declaration: ts.Node): boolean {
    const { file } = this.of(declaration);
    return file.isDeclarationFile && this.#findPackage(file.fileName)?.name === "ts-around";
  }

  /** The module to name for a declaration, where no selector names one. */
  moduleNameOf(declaration: ts.Node): string {
    const location = this.of(declaration);
    return location.isGlobal
      ? GLOBAL
      : (location.blockName ?? location.package?.name ?? this.pathName(location.file.fileName));
  }

  /** A file as a module: `./src/jar`. */
  pathName(fileName: string): string {
    return normalizeModule(importPath(path.posix.dirname(this.#project.configFile), fileName));
  }

  #isGlobal(declaration: ts.Node, file: ts.SourceFile, block: ts.Node | undefined): boolean {
    const { syntax, checker } = this.#project;
    const namespace = findAncestor(declaration.parent, syntax.isModuleDeclaration) as ts.ModuleDeclaration | undefined;
    // Node's types keep `EventEmitter` and the like in a global namespace, but inside the block of their module.
    if (block) return namespace !== undefined && isGlobalBlock(namespace);
    if (findAncestor(declaration, (node) => syntax.isModuleDeclaration(node) && isGlobalBlock(node))) return true;
    return file.isDeclarationFile && checker.moduleOf(file) === undefined;
  }
}

/** `fs` and `node:fs` are one. */
export function canonicalName(specifier: string): string {
  return isBuiltin(specifier) ? specifier.replace(/^(node:)?/, "node:") : specifier;
}

function isGlobalBlock(namespace: ts.ModuleDeclaration): boolean {
  return namespace.name.text === "global";
}
