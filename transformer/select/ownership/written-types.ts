// Reads types as they are written, which costs no question to the checker.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { isClass, type Syntax } from "../../compiler/syntax.js";

/** The named types that a type is made of: `Notes` and `Flushes` in `Notes<T> & Flushes`. */
export function referencesIn(syntax: Syntax, type: ts.TypeNode): ts.Identifier[] {
  if (syntax.isParenthesizedTypeNode(type)) return referencesIn(syntax, type.type);
  if (syntax.isIntersectionTypeNode(type)) return type.types.flatMap((part) => referencesIn(syntax, part));
  const reference = referenceOf(syntax, type);
  return reference ? [reference] : [];
}

/** What a class or an interface extends, or an alias is made of. */
export function partsOf(syntax: Syntax, node: ts.Node): ts.Identifier[] {
  if (syntax.isTypeAliasDeclaration(node)) return referencesIn(syntax, node.type);
  const clauses = isNamedType(syntax, node) ? ((node as ts.InterfaceDeclaration).heritageClauses ?? []) : [];
  return (
    clauses
      .filter(({ token }) => token === syntax.SyntaxKind.ExtendsKeyword)
      .flatMap(({ types }) => [...types])
      // To TypeScript 7, what an interface extends is a type and not an expression.
      .map((base) => referenceOf(syntax, base) ?? base.expression)
      .map((base) => (syntax.isPropertyAccessExpression(base) ? base.name : base))
      .filter(syntax.isIdentifier)
  );
}

/** The `Jar` of `pantry.Jar<T>` and of `import("pantry").Jar`. */
export function referenceOf(syntax: Syntax, type: ts.Node | undefined): ts.Identifier | undefined {
  if (!type) return undefined;
  const name = syntax.isTypeReferenceNode(type) ? type.typeName : syntax.isImportTypeNode(type) && type.qualifier;
  if (!name) return undefined;
  return syntax.isIdentifier(name) ? name : name.right;
}

export function resolveReference({ syntax, checker }: Project, reference: ts.Identifier): ts.Node[] {
  const binding = checker.bindingAt(reference);
  return binding ? checker.declarationsOf(checker.followAlias(binding)).filter((it) => isNamedType(syntax, it)) : [];
}

export function isNamedType(syntax: Syntax, node: ts.Node): boolean {
  return isClass(syntax, node) || syntax.isInterfaceDeclaration(node) || syntax.isTypeAliasDeclaration(node);
}

/** The type that a property, a getter or a variable is declared with. */
export function heldType({ SyntaxKind }: Syntax, node: ts.Node): ts.TypeNode | undefined {
  const { GetAccessor, PropertyDeclaration, PropertySignature, VariableDeclaration } = SyntaxKind;
  const holds = [GetAccessor, PropertyDeclaration, PropertySignature, VariableDeclaration].includes(node.kind);
  return holds ? (node as ts.PropertyDeclaration).type : undefined;
}

/** Those of a class, an interface, a type literal or an alias of one. */
export function membersOf(syntax: Syntax, node: ts.Node): readonly ts.Node[] {
  const body = syntax.isTypeAliasDeclaration(node) ? node.type : node;
  return isNamedType(syntax, body) || syntax.isTypeLiteralNode(body) ? [...(body as ts.TypeLiteralNode).members] : [];
}
