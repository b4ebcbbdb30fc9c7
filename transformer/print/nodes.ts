// Prints a lowered file as a tree of TypeScript 4.9 to 6.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import { countPrologues, descendants } from "../compiler/syntax.js";
import { type Expression, holds, literal } from "../lower/expression.js";
import type { LoweredFile } from "../lower/lower.js";
import { keywordForTemporaries } from "../lower/names.js";
import { type Header, RUNTIME } from "./header.js";
import { createExpressionPrinter } from "./node-expression.js";

export function printNodes(
  compiler: ClassicCompiler,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  { names, table, rewrites, temporaries }: LoweredFile,
  header: Header,
): ts.SourceFile {
  const { factory } = context;
  const replaced = new Map<ts.Node, ts.Node>();
  const current = <Node extends ts.Node>(node: Node): Node => (replaced.get(node) ?? node) as Node;
  const print = createExpressionPrinter(compiler, factory, file, current);

  // Children before parents, without recursion.
  for (const node of descendants(file).reverse()) {
    const rewrite = rewrites.get(node);
    const isKept = !rewrite || holds(rewrite, node);
    if (isKept && node.forEachChild((child) => replaced.has(child))) replaced.set(node, inPlaceOf(node, update(node)));
    if (rewrite) replaced.set(node, printMapped(node, rewrite));
  }
  const woven = current(file);
  return factory.updateSourceFile(woven, insert(woven.statements, printHeader(), [printTable()]));

  // Coverage tools put a statement on the line that its start maps to. A call has a place already, for stack traces.
  function printMapped(node: ts.Node, rewrite: Expression): ts.Expression {
    if (rewrite.kind === "call" && rewrite.at) return print(rewrite);
    return compiler.setSourceMapRange(print(rewrite), compiler.getSourceMapRange(node));
  }

  function update(node: ts.Node): ts.Node {
    const updated = compiler.visitEachChild(node, compiler.isCallExpression(node) ? typed : current, context);
    const declared = temporaries.get(node)?.map((name) => factory.createVariableDeclaration(name));
    if (!declared) return updated;
    const flags = keywordForTemporaries(compiler, node) === "let" ? compiler.NodeFlags.Let : compiler.NodeFlags.None;
    const statement = factory.createVariableStatement(
      undefined,
      factory.createVariableDeclarationList(declared, flags),
    );
    if (compiler.isSourceFile(updated))
      return factory.updateSourceFile(updated, insert(updated.statements, [statement]));
    if (compiler.isBlock(updated)) return factory.updateBlock(updated, insert(updated.statements, [statement]));
    return giveBlock(updated as ts.ArrowFunction, statement, (node as ts.ArrowFunction).body);
  }

  // A later plugin may ask the checker for the type of an argument, as typia does in `assert(db.load())`.
  // The wrapper prints as nothing. A woven call that stood for the original itself would pass for it, arguments and all.
  function typed(node: ts.Node): ts.Node {
    if (!rewrites.has(node)) return current(node);
    return compiler.setOriginalNode(factory.createPartiallyEmittedExpression(current(node as ts.Expression)), node);
  }

  // (x) => value  →  (x) => { let __t0; return value; }
  function giveBlock(arrow: ts.ArrowFunction, declaration: ts.Statement, written: ts.Node): ts.ArrowFunction {
    const { modifiers, typeParameters, parameters, type, equalsGreaterThanToken } = arrow;
    const value = arrow.body as ts.Expression;
    // A comment in front of the value would put a line break after `return`.
    const enclosed =
      compiler.isParenthesizedExpression(value) && value.pos < 0 ? value : factory.createParenthesizedExpression(value);
    // The closing brace maps to the value's last character, or c8 would take what follows for part of the function.
    const { pos, end } = compiler.getSourceMapRange(written);
    const result = compiler.setSourceMapRange(factory.createReturnStatement(enclosed), { pos, end: end - 1 });
    const body = factory.createBlock([declaration, result]);
    return factory.updateArrowFunction(
      arrow,
      modifiers,
      typeParameters,
      parameters,
      type,
      equalsGreaterThanToken,
      body,
    );
  }

  function insert(
    statements: ts.NodeArray<ts.Statement>,
    first: ts.Statement[],
    last: ts.Statement[] = [],
  ): ts.NodeArray<ts.Statement> {
    const at = countPrologues(compiler, statements);
    const all = [...statements.slice(0, at), ...first, ...statements.slice(at), ...last];
    // The range keeps a licence comment at the top of the file.
    return compiler.setTextRange(factory.createNodeArray(all), statements);
  }

  function printHeader(): ts.Statement[] {
    const around = factory.createIdentifier(names.around);
    const exported = names.around === "__around" ? undefined : factory.createIdentifier("__around");
    const woven = factory.createPropertyAccessExpression(around, "woven");
    const announce = factory.createExpressionStatement(
      factory.createCallExpression(woven, undefined, [
        factory.createIdentifier(names.sites),
        ...(header.module ? [print(literal(header.module))] : []),
      ]),
    );
    if (header.format === "esm") {
      const bindings = factory.createNamedImports([factory.createImportSpecifier(false, exported, around)]);
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the form that compilers before 5.9 have too
      const clause = factory.createImportClause(false, undefined, bindings);
      return [printImport(RUNTIME, clause), ...header.aspects.map((aspect) => printImport(aspect)), announce];
    }
    const pattern = factory.createObjectBindingPattern([factory.createBindingElement(undefined, exported, around)]);
    const runtime = factory.createVariableDeclaration(pattern, undefined, undefined, printRequire(RUNTIME));
    return [
      factory.createVariableStatement(
        undefined,
        factory.createVariableDeclarationList([runtime], compiler.NodeFlags.Const),
      ),
      ...header.aspects.map((aspect) => factory.createExpressionStatement(printRequire(aspect))),
      announce,
    ];
  }

  function printImport(specifier: string, clause?: ts.ImportClause): ts.Statement {
    return factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(specifier));
  }

  function printRequire(specifier: string): ts.Expression {
    return factory.createCallExpression(factory.createIdentifier("require"), undefined, [print(literal(specifier))]);
  }

  function printTable(): ts.Statement {
    const body = factory.createBlock([factory.createReturnStatement(print(literal(table)))]);
    return factory.createFunctionDeclaration(undefined, undefined, names.sites, undefined, [], undefined, body);
  }
}

/** An updated node has no parent. A later plugin could not read its text, and typia would pass over such a call. */
function inPlaceOf({ parent }: ts.Node, updated: ts.Node): ts.Node {
  return Object.assign(updated, { parent });
}
