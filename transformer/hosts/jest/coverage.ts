// Coverage is of the user's code. A woven `?.` is a conditional, whose branches must not count.
import type { PluginObj, types } from "@babel/core";
import type { Babel } from "./babel.js";

/** Istanbul passes over a node without a place, and still counts what is inside it. */
export function hideGuards({ types: t }: Babel): PluginObj {
  // jar === null || jar === void 0
  function isNullTest(node: types.Node): boolean {
    if (!t.isLogicalExpression(node, { operator: "||" })) return false;
    const { left, right } = node;
    if (!t.isBinaryExpression(left, { operator: "===" }) || !t.isBinaryExpression(right)) return false;
    const isSame = t.isNodesEquivalent(left.left, right.left);
    return isSame && t.isNullLiteral(left.right) && t.isUnaryExpression(right.right, { operator: "void" });
  }

  /** The `||` nodes of a chain's guards, or none if this is another test. */
  function guardsIn(test: types.Node): types.Node[] {
    if (isNullTest(test)) return [test];
    if (t.isSequenceExpression(test)) return test.expressions.slice(-1).flatMap(guardsIn);
    if (!t.isLogicalExpression(test, { operator: "||" })) return [];
    const [left, right] = [guardsIn(test.left), guardsIn(test.right)];
    return left.length > 0 && right.length > 0 ? [test, ...left, ...right] : [];
  }

  function hide({ node }: { node: types.ConditionalExpression }): void {
    const guards = guardsIn(node.test);
    if (guards.length > 0) for (const added of [node, ...guards]) added.loc = null;
  }

  // Istanbul does all of its work as it enters the program.
  return { visitor: { Program: (program) => program.traverse({ ConditionalExpression: hide }) } };
}
