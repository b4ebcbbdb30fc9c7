// Decorator metadata says what a type is at run time. A compiler that sees one file cannot tell that of a type from
// another, so such a type is spelled out first:  @column role: Role  →  @column role: string
import type MagicString from "magic-string";
import type ts from "typescript";
import type { Binding, Checker, Project, Type } from "../compiler/project.js";
import { childrenOf, descendants, findAncestor, isClass, type Syntax } from "../compiler/syntax.js";

const PRIMITIVES = ["String", "Number", "Boolean", "BigInt", "Symbol"];
const NOTHING = /=\s*(void|undefined|never|null);?$/;
const FUNCTION = "(() => void)";

export function spellOutTypes(project: Project, file: ts.SourceFile, text: MagicString): void {
  const { syntax } = project;
  const references = decoratedTypes(syntax, file)
    .flatMap((type) => descendants(type, (node) => !syntax.isTypeReferenceNode(node)))
    .filter(syntax.isTypeReferenceNode);
  project.checker.prefetch?.(
    references.map(({ typeName }) => typeName),
    [],
  );
  for (const reference of references) {
    const spelling = spell(project, reference);
    if (spelling) text.update(reference.getStart(file), reference.end, spelling);
  }
}

/** The annotations of the members and their parameters, in each class that has a decorator. */
function decoratedTypes(syntax: Syntax, file: ts.SourceFile): ts.Node[] {
  return descendants(file)
    .filter((node) => isClass(syntax, node))
    .flatMap((node) => {
      const parts = [...node.members].flatMap((it) => [
        it,
        ...((it as Partial<ts.MethodDeclaration>).parameters ?? []),
      ]);
      const isDecorated = [node, ...parts].flatMap(childrenOf).some(syntax.isDecorator);
      return isDecorated ? parts.flatMap((part) => (part as ts.PropertyDeclaration).type ?? []) : [];
    });
}

/** Returns nothing for a class, whose name is its value, and for a type that the checker does not know. */
function spell(project: Project, { typeName }: ts.TypeReferenceNode): string | undefined {
  const { checker } = project;
  const written = checker.bindingAt(typeName);
  const binding = written && checker.followAlias(written);
  if (!binding || checker.declarationsOf(binding).length === 0) return undefined;
  if (isConstructor(project, binding)) return isImportedAsType(project, typeName) ? FUNCTION : undefined;

  const type = checker.constraintOf(checker.declaredTypeOf(binding));
  const primitive = primitiveOf(checker, type);
  if (primitive) return primitive.toLowerCase();
  const shape = checker.shapeOf(type);
  if (shape === "other")
    return checker.declarationsOf(binding).some((it) => NOTHING.test(it.getText())) ? "void" : undefined;
  if (shape !== "nominal" && shape !== "anonymous") return "object";
  if (checker.signaturesOf(type, "call").length > 0) return FUNCTION;
  // Of the nominal types, a tuple alone has no name.
  const name = checker.bindingOf(type)?.name ?? (shape === "nominal" ? "Array" : "");
  return name === "Array" || name === "ReadonlyArray" ? "any[]" : "object";
}

function isConstructor({ syntax, checker }: Project, binding: Binding): boolean {
  const declarations = checker.declarationsOf(binding);
  if (declarations.some((node) => isClass(syntax, node))) return true;
  if (!declarations.some(syntax.isVariableDeclaration)) return false;
  const value = checker.typeOf(binding);
  // A default constructor has no declaration, but has a return type.
  return checker.returnTypesOf(value).length > checker.signaturesOf(value, "call").length;
}

function isImportedAsType({ syntax, checker }: Project, typeName: ts.Node): boolean {
  const first = descendants(typeName).find(syntax.isIdentifier);
  const binding = first && checker.bindingAt(first);
  return (binding ? checker.declarationsOf(binding) : []).some((node) => {
    const clause = findAncestor(node, syntax.isImportClause);
    return clause !== undefined && [node, clause].some((it) => /^type[\s{*]/.test(it.getText()));
  });
}

function primitiveOf(checker: Checker, type: Type): string | undefined {
  const shape = checker.shapeOf(type);
  if (shape === "other") return PRIMITIVES.find((it) => it === checker.bindingOf(checker.apparentTypeOf(type))?.name);
  if (shape !== "union" && shape !== "intersection") return undefined;
  const parts = checker.partsOf(type).map((part) => primitiveOf(checker, part));
  return shape === "intersection" ? parts.find(Boolean) : new Set(parts).size === 1 ? parts[0] : undefined;
}
