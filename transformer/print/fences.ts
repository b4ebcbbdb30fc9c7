// A rewritten call may start with a parenthesis or a name, and ends in an argument list. Some neighbours would join those.
import type ts from "typescript";
import { findAncestor, type Syntax } from "../compiler/syntax.js";

/** Text to put around a node, so that the code keeps its meaning. */
export interface Fence {
  readonly around: ts.Node;
  readonly opener: string;
  readonly closer: string;
}

export function fenceFor(syntax: Syntax, file: ts.SourceFile, call: ts.Node): Fence | undefined {
  const before = file.text[call.pos - 1] ?? ";";
  // The largest expression that starts with the call.
  let led = call;
  while (led.parent.pos === call.pos && !syntax.isExpressionStatement(led.parent)) led = led.parent;
  const { parent } = led;

  // new tag`a`.Jar()  →  new (__around(…)).Jar()
  if (syntax.isNewExpression(parent) && parent.expression === led) return { around: call, opener: "(", closer: ")" };

  // a < b, c > weigh(x)  →  a < b, c > [(…)][0], or TypeScript would read the call `a<b, c>(…)`.
  if (before === ">" && syntax.isBinaryExpression(parent) && followsLessThan(file, parent)) {
    return { around: led, opener: "[", closer: "][0]" };
  }

  // A line without a semicolon would call the parenthesis.
  const isStatement = syntax.isExpressionStatement(parent) && isListed(parent);
  if (isStatement && !";{".includes(before)) return { around: call, opener: ";", closer: "" };

  // return[1].at(0)  →  return __around(…)
  return /\w/.test(file.text[call.getStart(file) - 1] ?? "") ? { around: call, opener: " ", closer: "" } : undefined;
}

/** True for a statement of a block, as opposed to the body of an `if` or a loop. */
function isListed({ parent }: ts.Node): boolean {
  return (parent as Partial<ts.Block>).statements !== undefined;
}

function followsLessThan(file: ts.SourceFile, node: ts.Node): boolean {
  return file.text.slice(findAncestor(node, isListed)?.pos, node.end).includes("<");
}
