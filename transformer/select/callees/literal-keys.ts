// A key is data, and may be a secret, unless a declaration makes it a name: `users["sk_live_1"]` is not `db["select"]`.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import { isComma, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";
import { unique } from "../../shared/groups.js";
import type { Callee } from "./callee.js";

/** Stands for such a key. */
export const HIDDEN_KEY = "[…]";

/** None if it is computed, or quoted in the user's source. */
export function declaredName(syntax: Syntax, declaration: ts.Node): string | undefined {
  const { name } = declaration as ts.NamedDeclaration;
  const isName = name && (syntax.isMemberName(name) || declaration.getSourceFile().isDeclarationFile);
  return isName ? nameOf(syntax, declaration) : undefined;
}

/** What a callee's names may have taken from a literal. */
export function literalKeysOf(
  syntax: Syntax,
  { definitions, literalKey }: Pick<Callee, "definitions" | "literalKey">,
): string[] {
  const declarations = definitions.flatMap((it) => [
    ...it.declarations,
    ...it.receiverTypes.map((type) => type.declaration),
  ]);
  const keys = [literalKey, ...definitions.map((it) => it.literalKey), ...declarations.map((it) => nameOf(syntax, it))];
  const names = declarations.map((it) => declaredName(syntax, it));
  return unique(keys.flatMap((key) => (key === undefined || names.includes(key) ? [] : key)));
}

/** `otherName` takes the place of a name that is one of the keys. */
export function hideLiteralKeys(row: MemberRow, keys: readonly string[], otherName = HIDDEN_KEY): MemberRow {
  if (keys.length === 0) return row;
  const [name, modules, classes = [], isExport, aliases] = row;
  const hideIn = (path: string): string =>
    keys.reduce((it, key) => it.replaceAll(`.${key}.`, `.${HIDDEN_KEY}.`), `.${path}.`).slice(1, -1);
  return [
    keys.includes(name) ? otherName : name,
    modules,
    classes.map((path) => path && hideIn(path)),
    isExport,
    aliases?.filter((alias) => !keys.includes(alias)),
  ];
}

// [Symbol.iterator]
export function spellWellKnown(syntax: Syntax, key: ts.Expression): string | undefined {
  if (!syntax.isPropertyAccessExpression(key) || !syntax.isIdentifier(key.expression)) return undefined;
  return key.expression.text === "Symbol" ? `[Symbol.${key.name.text}]` : undefined;
}

// jobs["first"], jobs[FIRST], and the part in `const { "first": job } = jobs`
export function hasLiteralKey(syntax: Syntax, node: ts.Node): boolean {
  if (isComma(syntax, node)) return hasLiteralKey(syntax, unwrap(syntax, node.right));
  if (syntax.isElementAccessExpression(node)) return spellWellKnown(syntax, node.argumentExpression) === undefined;
  const key = syntax.isBindingElement(node) ? node.propertyName : syntax.isPropertyAssignment(node) && node.name;
  return key ? !syntax.isIdentifier(key) : false;
}
