// What a read, a write, a pattern's or a loop's value and a passed function become. `runtime/dispatch/` has the other half.
import type { Access } from "../compiler/syntax.js";
import type { PlannedAccess, PlannedValue } from "../select/plan/reach/reach.js";
import { assign, type LoweringContext, helper, pinOf } from "./calls.js";
import { type Expression, literal, name, source } from "./expression.js";

export function lowerAccess(
  context: LoweringContext,
  node: Access,
  planned: PlannedAccess,
  object: Expression,
): Expression {
  const { syntax } = context;
  const isSuper = object.kind === "copy" && object.node.kind === syntax.SyntaxKind.SuperKeyword;
  return planned.isAssigned || isSuper || !planned.hasPlainKey
    ? throughFunctions(context, node, planned, object, isSuper)
    : throughHolder(context, node, planned, object);
}

// jars[i]  →  __around.holder(jars, __t0 = i, __sites, 3, __sites.$3)[__t0]
function throughHolder(
  context: LoweringContext,
  node: Access,
  { anchor, get }: PlannedAccess,
  object: Expression,
): Expression {
  const holder = (key: Expression): Expression => ({
    kind: "call",
    callee: helper(context, "holder"),
    args: [object, key, name(context.names.sites), literal(get), pinOf(context, get as number)],
    at: { anchor, end: node.end },
  });
  if (context.syntax.isPropertyAccessExpression(node)) {
    return { kind: "member", object: holder(literal(node.name.text)), name: node.name };
  }
  const key = context.temporary("key");
  return { kind: "index", object: holder(assign(context, key, source(node.argumentExpression))), key };
}

// jar.kilos = 1  →  __around.place(jar, "kilos", (o) => o.kilos, (o, k, v) => o.kilos = v, __sites, void 0, 4).value = 1
function throughFunctions(
  context: LoweringContext,
  node: Access,
  { anchor, isAssigned, get, set }: PlannedAccess,
  object: Expression,
  isSuper: boolean,
): Expression {
  const { syntax, names } = context;
  const receiver = isSuper ? object : name("o");
  const [key, member, parameters]: [Expression, Expression, string[]] = syntax.isPropertyAccessExpression(node)
    ? [literal(node.name.text), { kind: "member", object: receiver, name: node.name }, ["o"]]
    : [source(node.argumentExpression), { kind: "index", object: receiver, key: name("k") }, ["o", "k"]];

  const [target, sites, at] = [isSuper ? name("this") : object, name(names.sites), { anchor, end: node.end }];
  const read: Expression = { kind: "function", parameters, body: member };
  if (!isAssigned)
    return { kind: "call", callee: helper(context, "get"), args: [target, key, read, sites, literal(get)], at };

  const body: Expression = { kind: "assign", to: member, value: name("v") };
  const write: Expression = { kind: "function", parameters: ["o", "k", "v"], body };
  const args = [target, key, read, write, sites, literal(get), literal(set)];
  return { kind: "member", object: { kind: "call", callee: helper(context, "place"), args, at }, name: "value" };
}

// ids.map(load)          →  ids.map(__around.pass(load, __sites, 3))
// const { label } = jar  →  const { label } = __around.view(jar, __sites, [["label", 3]])
// for await (x of lines) →  for await (x of __around.loop(lines, __sites, 3))
export function lowerValue(
  context: Pick<LoweringContext, "names">,
  planned: PlannedValue,
  value: Expression,
): Expression {
  const standIn = (kind: "pass" | "loop" | "view", detail: unknown): Expression => ({
    kind: "call",
    callee: helper(context, kind),
    args: [value, name(context.names.sites), literal(detail)],
  });
  if ("passed" in planned) return standIn("pass", planned.passed);
  return "loop" in planned ? standIn("loop", planned.loop) : standIn("view", planned.fields);
}
