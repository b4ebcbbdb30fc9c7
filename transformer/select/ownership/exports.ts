// What a module offers: the things that it exports, and the types that those lead to.
import type ts from "typescript";
import type { Binding, Project, Type } from "../../compiler/project.js";
import { append } from "../../shared/groups.js";

/** The way to an export from its module: `["promises", "readFile"]`. */
export type ExportPath = readonly string[];

export interface Exports {
  readonly bindings: readonly Binding[];
  readonly declarations: ReadonlyMap<ts.Node, unknown>;
  readonly pathsOf: (declaration: ts.Node) => readonly ExportPath[];
  /** What is exported under a name, in whichever namespace. A namespace is listed too. */
  readonly named: (name: string) => readonly Binding[];
}

/** Goes into exported namespaces too: `fs.promises.readFile` is an export of `fs`. */
export function listExports(
  { syntax, checker }: Project,
  entries: readonly Binding[],
  declares: (declaration: ts.Node) => boolean,
): Exports {
  const declarations = new Map<ts.Node, { readonly namespace: Binding; readonly name: string }[]>();
  const bindings = new Set<Binding>();
  const byName = new Map<string, Binding[]>();
  const namespaces = new Map<Binding, ExportPath[]>(entries.map((entry) => [entry, [[]]]));

  function add(namespace: Binding, name: string, alias: Binding, path: ExportPath): Binding {
    const binding = checker.followAlias(alias);
    bindings.add(binding);
    append(byName, name, binding);
    for (const declaration of checker.declarationsOf(binding)) {
      if (syntax.isSourceFile(declaration) || syntax.isModuleDeclaration(declaration))
        append(namespaces, binding, path);
      else append(declarations, declaration, { namespace, name });
    }
    return binding;
  }

  // Breadth first, so the first path of a namespace is its shortest.
  for (const [namespace, [path = []]] of namespaces) {
    for (const alias of checker.exportsOf(namespace)) add(namespace, alias.name, alias, [...path, alias.name]);
    const assigned = checker.assignedExportOf(namespace);
    if (!assigned) continue;
    // `export = path` exports `join`. But `export = process` does not export the `emit` of every emitter.
    for (const property of checker.propertiesOf(checker.typeOf(add(namespace, "default", assigned, path)))) {
      if (checker.declarationsOf(property).some(declares))
        add(namespace, property.name, property, [...path, property.name]);
    }
  }

  return {
    bindings: [...bindings],
    declarations,
    pathsOf: (declaration) =>
      (declarations.get(declaration) ?? []).flatMap(({ namespace, name }) =>
        (namespaces.get(namespace) ?? []).map((path) => [...path, name]),
      ),
    named: (name) => byName.get(name) ?? [],
  };
}

/**
 * The types that exports return or hold, as far as `within` allows. A subpath or a file shares its package with
 * other modules, so this is how the class behind its factory is known to be its own.
 */
export function listReachableTypes(
  { checker }: Project,
  roots: readonly Type[],
  within: (declaration: ts.Node) => boolean,
): ReadonlySet<ts.Node> {
  const reached = new Set<ts.Node>();
  // Generics can make new types for ever, so each is opened once. A class has two sides to open.
  const opened = { nominal: new Set<Binding>(), other: new Set<Binding>() };
  const types = new Set(roots);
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
