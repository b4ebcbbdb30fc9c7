// Spells what a chain starts with, so that a reader finds it on its line: `(onEnd ?? close)`, `(async () => {…})`.
import type ts from "typescript";
import { isClass, isFunctionValue, isText, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";
import { hasModifier } from "../callees/values.js";

type Spell = (operand: ts.Expression) => string;

export function spellRoot(syntax: Syntax, node: ts.Expression, spell: Spell): string {
  const { ImportKeyword, SuperKeyword, ThisKeyword } = syntax.SyntaxKind;
  if (syntax.isIdentifier(node)) return node.text;
  if ([ImportKeyword, SuperKeyword, ThisKeyword].includes(node.kind)) return node.getText();
  if (syntax.isMetaProperty(node)) return `${node.keywordToken === ImportKeyword ? "import" : "new"}.${node.name.text}`;
  if (isText(syntax, node) || syntax.isTemplateExpression(node)) return '"…"';
  if (syntax.isRegularExpressionLiteral(node)) return "/…/";
  if (syntax.isArrayLiteralExpression(node)) return "[…]";
  return `(${spellEnclosed(syntax, node, spell)})`;
}

function spellEnclosed(syntax: Syntax, node: ts.Expression, spell: Spell): string {
  const operand = (inner: ts.Expression): string => spell(inner).replace(/^\(…\)$/, "…");
  if (isFunctionValue(syntax, node)) return spellFunction(syntax, node);
  if (isClass(syntax, node)) return ["class", nameOf(syntax, node) ?? [], "{…}"].flat().join(" ");
  if (syntax.isObjectLiteralExpression(node)) return "{…}";
  if (syntax.isBinaryExpression(node))
    return `${operand(node.left)} ${node.operatorToken.getText()} ${operand(node.right)}`;
  if (!syntax.isConditionalExpression(node)) return "…";
  // A long test would crowd out the two values, one of which is called.
  const test = syntax.isBinaryExpression(unwrap(syntax, node.condition)) ? "…" : operand(node.condition);
  return `${test} ? ${operand(node.whenTrue)} : ${operand(node.whenFalse)}`;
}

function spellFunction(syntax: Syntax, node: ts.FunctionExpression | ts.ArrowFunction): string {
  const prefix = hasModifier(node, syntax.SyntaxKind.AsyncKeyword) ? "async " : "";
  const parameters = node.parameters.length > 0 ? "(…)" : "()";
  if (syntax.isArrowFunction(node)) return `${prefix}${parameters} => ${syntax.isBlock(node.body) ? "{…}" : "…"}`;
  return `${prefix}function${node.asteriskToken ? "*" : ""} ${nameOf(syntax, node) ?? ""}${parameters} {…}`;
}
