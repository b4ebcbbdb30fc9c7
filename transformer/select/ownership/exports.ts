// What a module offers: the things that it exports, and the types that those lead to.
import type ts from "typescript";
import type { Binding, Project, Type } from "../../compiler/project.js";

/** For each exported declaration, the names that it is exported under. */
export type Exports = ReadonlyMap<ts.Node, readonly string[]>;

export interface ExportList {
  readonly names: Exports;
  readonly bindings: readonly Binding[];
}

/** Goes into exported namespaces too: `fs.promises.readFile` is an export of `fs`. */
export function listExports(
  { syntax, checker }: Project,
  entries: readonly Binding[],
  declares: (declaration: ts.Node) => boolean,
): ExportList {
  const names = new Map<ts.Node, string[]>();
  const bindings = new Set<Binding>();
  const modules = new Set(entries);

  function add(name: string, alias: Binding): Binding {
    const binding = checker.followAlias(alias);
    bindings.add(binding);
    for (const declaration of checker.declarationsOf(binding)) {
      if (syntax.isSourceFile(declaration) || syntax.isModuleDeclaration(declaration)) modules.add(binding);
      else names.set(declaration, [...(names.get(declaration) ?? []), name]);
    }
    return binding;
  }

  for (const module of modules) {
    for (const alias of checker.exportsOf(module)) add(alias.name, alias);
    const assigned = checker.assignedExportOf(module);
    if (!assigned) continue;
    // `export = path` exports `join`. But `export = process` does not export the `emit` of every emitter.
    for (const property of checker.propertiesOf(checker.typeOf(add("default", assigned)))) {
      if (checker.declarationsOf(property).some(declares)) add(property.name, property);
    }
  }
  return { names, bindings: [...bindings] };
}

/**
 * The types that exports return or hold, as far as `within` allows. A subpath or a file shares its package with
 * other modules, so this is how the class behind its factory is known to be its own.
 */
export function listReachableTypes(
  { checker }: Project,
  exported: readonly Binding[],
  within: (declaration: ts.Node) => boolean,
): ReadonlySet<ts.Node> {
  const reached = new Set<ts.Node>();
  // Generics can make new types for ever, so each is opened once. A class has two sides to open.
  const opened = { nominal: new Set<Binding>(), other: new Set<Binding>() };
  const types = new Set<Type>(exported.map((binding) => checker.typeOf(binding)));
  const follow = (found: readonly Type[]): void => found.forEach((type) => types.add(type));

  for (const type of types) {
    const shape = checker.shapeOf(type);
    if (shape === "union" || shape === "intersection") follow(checker.partsOf(type));
    follow(checker.typeArgumentsOf(type));

    const binding = checker.bindingOf(type);
    const declarations = binding ? checker.declarationsOf(binding).filter(within) : [];
    if (!binding || declarations.length === 0) continue;
    for (const declaration of declarations) reached.add(declaration);
    const side = shape === "nominal" ? opened.nominal : opened.other;
    if (side.has(binding)) continue;
    side.add(binding);
    follow(checker.returnTypesOf(type));
    follow(checker.propertiesOf(type).map((property) => checker.typeOf(property)));
  }
  return reached;
}
