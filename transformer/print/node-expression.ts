// Prints a lowered expression as nodes of TypeScript 4.9 to 6. The factory adds most parentheses itself.
import type ts from "typescript";
import type { ClassicCompiler } from "../compiler/compilers.js";
import type { Expression, SourcePlace } from "../lower/expression.js";
import { endOfLine, NOT_A_BRANCH } from "./coverage.js";

const LONGEST_OPERATOR_CHAIN = 10;

/** `current` gives a user's node with the rewrites inside it done. */
export function createExpressionPrinter(
  compiler: ClassicCompiler,
  factory: ts.NodeFactory,
  file: ts.SourceFile,
  current: <Node extends ts.Node>(node: Node) => Node,
): (expression: Expression) => ts.Expression {
  return print;

  function print(expression: Expression): ts.Expression {
    switch (expression.kind) {
      // The original nodes, or the compiler would not know an import when it sees one.
      case "source":
      case "copy":
        return current(expression.node);
      case "arguments":
        throw new Error("arguments can stand in a list only");
      case "name":
        return expression.text === "this" ? factory.createThis() : factory.createIdentifier(expression.text);
      case "literal":
        return printLiteral(expression.value);
      case "array":
        return factory.createArrayLiteralExpression(printList(expression.items));
      case "member":
        return factory.createPropertyAccessExpression(print(expression.object), expression.name);
      case "index":
        return factory.createElementAccessExpression(print(expression.object), print(expression.key));
      case "call":
        return printCall(print(expression.callee), printList(expression.args), expression.at);
      case "tag":
        return factory.createTaggedTemplateExpression(print(expression.tag), undefined, current(expression.template));
      case "assign":
        return factory.createAssignment(print(expression.to), print(expression.value));
      case "sequence":
        return factory.createParenthesizedExpression(printCommas(expression.items.map(print)));
      case "isNullish":
        return factory.createLogicalOr(
          factory.createStrictEquality(print(expression.value), factory.createNull()),
          factory.createStrictEquality(print(expression.value), factory.createVoidZero()),
        );
      case "guarded": {
        const test = expression.guards.map(print).reduce((left, right) => factory.createLogicalOr(left, right));
        const [skipped, value] = [print(expression.skipped), print(expression.value)];
        hideFromCoverage(test, skipped, expression.token);
        return factory.createParenthesizedExpression(
          factory.createConditionalExpression(test, undefined, skipped, undefined, value),
        );
      }
      case "choice":
        return printChoice(expression);
      case "delete":
        return factory.createDeleteExpression(print(expression.operand));
      case "function":
        return printArrow(expression.parameters, print(expression.body));
      case "scope":
        return factory.createCallExpression(printArrow(expression.temporaries, print(expression.body)), undefined, []);
    }
  }

  function printList(items: readonly Expression[]): ts.Expression[] {
    return items.flatMap((item) => (item.kind === "arguments" ? item.nodes.map(current) : print(item)));
  }

  // The compiler prints operators without recursion, which suits deep nesting, but visits them with it.
  function printCommas(items: ts.Expression[]): ts.Expression {
    if (items.length > LONGEST_OPERATOR_CHAIN) return factory.createCommaListExpression(items);
    return items.reduce((left, right) => factory.createComma(left, right));
  }

  function printCall(callee: ts.Expression, args: ts.Expression[], at: SourcePlace | undefined): ts.Expression {
    const call = factory.createCallExpression(callee, undefined, args);
    if (!at) return call;
    compiler.setSourceMapRange(callee, { pos: at.anchor, end: at.anchor });
    return compiler.setSourceMapRange(call, { pos: at.anchor, end: at.end });
  }

  // See coverage.ts. Each way maps to the call, for stack traces, but starts and ends at the end of its last line.
  function printChoice({ pin, unchecked, plain, woven, at }: Extract<Expression, { kind: "choice" }>): ts.Expression {
    const isIdle = factory.createStrictEquality(print(pin), factory.createNull());
    const isFunction =
      unchecked &&
      factory.createStrictEquality(factory.createTypeOfExpression(print(unchecked)), printLiteral("function"));
    const test = isFunction ? factory.createBitwiseAnd(isIdle, isFunction) : isIdle;
    const [first, second] = [markAsNoBranch(print(plain)), markAsNoBranch(print(woven))];
    const nowhere = endOfLine(file.text, at.end);
    compiler.setSourceMapRange(test, { pos: -1, end: nowhere });
    compiler.setSourceMapRange(first, { pos: at.anchor, end: nowhere });
    compiler.setSourceMapRange((second as ts.CallExpression).arguments.at(-1) ?? second, { pos: -1, end: nowhere });
    const conditional = factory.createConditionalExpression(test, undefined, first, undefined, second);
    return factory.createParenthesizedExpression(conditional);
  }

  function markAsNoBranch(way: ts.Expression): ts.Expression {
    return compiler.addSyntheticLeadingComment(way, compiler.SyntaxKind.MultiLineCommentTrivia, NOT_A_BRANCH);
  }

  // See coverage.ts. What lies between two mapped positions belongs to the first, and -1 maps nothing.
  function hideFromCoverage(test: ts.Expression, skipped: ts.Expression, token: ts.Node): void {
    markAsNoBranch(skipped);
    if (token.end < 0) return;
    const at = token.end - "?.".length;
    compiler.setSourceMapRange(test, { pos: -1, end: endOfLine(file.text, at) });
    compiler.setSourceMapRange(skipped, { pos: -1, end: at });
  }

  function printArrow(names: readonly string[], body: ts.Expression): ts.Expression {
    const parameters = names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
    return factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
  }

  function printLiteral(value: unknown): ts.Expression {
    if (value === undefined) return factory.createVoidZero();
    if (value === true) return factory.createTrue();
    if (typeof value === "string") return factory.createStringLiteral(value);
    if (typeof value === "number") return factory.createNumericLiteral(value);
    if (Array.isArray(value)) return factory.createArrayLiteralExpression(value.map(printLiteral));
    return factory.createObjectLiteralExpression(
      Object.entries(value as object).map(([key, item]) => factory.createPropertyAssignment(key, printLiteral(item))),
    );
  }
}
