// Guesses by names that a function's text is used, where no type says so. That is too little to overrule a user's rule.
import type ts from "typescript";
import {
  descendants,
  findAncestor,
  isAccess,
  isFunctionValue,
  lastNameOf,
  nameOf,
  type Syntax,
  unwrap,
} from "../../compiler/syntax.js";

const RUNS_ELSEWHERE = /^(evaluate([A-Z]\w*)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?Script)$/;

const sentByFile = new WeakMap<ts.SourceFile, ReadonlySet<ts.Node>>();

export function seemsSentAsText(syntax: Syntax, node: ts.Node): boolean {
  const file = node.getSourceFile();
  const sent = sentByFile.get(file) ?? findSent(syntax, file);
  sentByFile.set(file, sent);
  return sent.size > 0 && findAncestor(node, (it) => sent.has(it)) !== undefined;
}

function findSent(syntax: Syntax, file: ts.SourceFile): Set<ts.Node> {
  const nodes = descendants(file);
  const values = nodes.flatMap((node) => valuesMadeText(syntax, node)).map((value) => unwrap(syntax, value));
  const names = new Set<string | undefined>(values.filter(syntax.isIdentifier).map(({ text }) => text));
  const isNamed = (node: ts.Node): boolean => {
    if (syntax.isFunctionDeclaration(node)) return names.has(nameOf(syntax, node));
    return (
      isFunctionValue(syntax, node) &&
      syntax.isVariableDeclaration(node.parent) &&
      names.has(nameOf(syntax, node.parent))
    );
  };
  return new Set([...values.filter((value) => isFunctionValue(syntax, value)), ...nodes.filter(isNamed)]);
}

// page.evaluate(job), job.toString(), String(job), `(${job})()`
function valuesMadeText(syntax: Syntax, node: ts.Node): readonly ts.Expression[] {
  if (syntax.isTemplateSpan(node))
    return syntax.isTaggedTemplateExpression(node.parent.parent) ? [] : [node.expression];
  if (!syntax.isCallExpression(node)) return [];
  const callee = unwrap(syntax, node.expression);
  const name = lastNameOf(syntax, callee);
  if (!isAccess(syntax, callee)) return name === "String" ? [...node.arguments] : [];
  if (name === "toString") return [callee.expression];
  return RUNS_ELSEWHERE.test(name) ? [...node.arguments] : [];
}
