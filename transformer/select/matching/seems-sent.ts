// Guesses by names that a function's text is used, where no type says so. That is too little to overrule a user's rule.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import {
  descendants,
  findAncestor,
  isAccess,
  isClass,
  isFunctionValue,
  lastNameOf,
  nameOf,
  type Syntax,
  unwrap,
} from "../../compiler/syntax.js";
import { groupBy } from "../../shared/groups.js";
import { memoize, memoizeWeakly } from "../../shared/memoize.js";
import { declarationAt } from "../callees/values.js";

const RUNS_ELSEWHERE = /^(evaluate([A-Z]\w*)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?Script)$/;

const sentIn = memoizeWeakly((project: Project) =>
  memoize((file: ts.SourceFile) => {
    const nodes = descendants(file);
    return new Set([...findMadeText(project, nodes), ...findWrittenForPage(project, nodes)]);
  }),
);

export function seemsSentAsText(project: Project, node: ts.Node): boolean {
  const sent = sentIn(project)(node.getSourceFile());
  return sent.size > 0 && findAncestor(node, (it) => sent.has(it)) !== undefined;
}

function findMadeText(project: Project, nodes: readonly ts.Node[]): ts.Node[] {
  const { syntax } = project;
  const calls = groupBy(nodes.filter(syntax.isCallExpression), (call) => lastNameOf(syntax, call.expression));
  const values = new Set(nodes.flatMap((node) => valuesMadeText(syntax, node)).map((value) => unwrap(syntax, value)));
  // function send(job) { … `(${job})()` … } makes text of what it is given.
  for (const value of values) {
    const parameter = parameterNamedBy(syntax, value);
    if (!parameter) continue;
    const index = parameter.parent.parameters.indexOf(parameter);
    const name = nameOf(syntax, holderOf(parameter.parent));
    for (const call of (name && calls.get(name)) || []) {
      const given = call.arguments[index];
      if (given) values.add(unwrap(syntax, given));
    }
  }

  const byName = groupBy([...values], (value) => lastNameOf(syntax, value));
  const isMeant = (holder: ts.Node): boolean => {
    const name = nameOf(syntax, holder);
    const isMember =
      !syntax.isVariableDeclaration(holder) && !syntax.isFunctionDeclaration(holder) && !isClass(syntax, holder);
    // `${request.query}` is common, and has nothing to do with a method `query`.
    const means = (value: ts.Node): boolean =>
      isMember ? declarationAt(project, value) === holder : syntax.isIdentifier(value);
    return name !== undefined && (byName.get(name)?.some(means) ?? false);
  };
  return nodes.filter((node) => isCode(syntax, node) && (values.has(node as ts.Expression) || isMeant(holderOf(node))));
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

/** A function that uses `document` in a project that has none can only run in a page, whichever file sends it there. */
function findWrittenForPage({ syntax, checker }: Project, nodes: readonly ts.Node[]): ts.Node[] {
  const uses = nodes.filter((node) => syntax.isIdentifier(node) && node.text === "document");
  if (uses.some(({ parent }) => syntax.isTypeOfExpression(parent))) return [];
  return uses
    .filter((use) => isAccess(syntax, use.parent) && use.parent.expression === use && !checker.bindingAt(use))
    .flatMap((use) => findAncestor(use, syntax.isFunctionLike) ?? []);
}

function parameterNamedBy(syntax: Syntax, value: ts.Expression): ts.ParameterDeclaration | undefined {
  if (!syntax.isIdentifier(value)) return undefined;
  const namesakeIn = (node: ts.Node): ts.ParameterDeclaration | undefined =>
    syntax.isFunctionLike(node) ? node.parameters.find((it) => nameOf(syntax, it) === value.text) : undefined;
  const owner = findAncestor(value, (node) => namesakeIn(node) !== undefined);
  return owner && namesakeIn(owner);
}

function isCode(syntax: Syntax, node: ts.Node): boolean {
  return (
    isFunctionValue(syntax, node) ||
    syntax.isFunctionDeclaration(node) ||
    syntax.isMethodDeclaration(node) ||
    isClass(syntax, node)
  );
}

/** What gives a function or a class its name. */
function holderOf(code: ts.Node): ts.Node {
  return (code.parent as Partial<ts.VariableDeclaration>).initializer === code ? code.parent : code;
}
