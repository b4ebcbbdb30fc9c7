// A selected function that is handed on is a near miss only if `(…) => f(…)` in its place would weave one more call.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import type { Project, Type } from "../../compiler/project.js";
import { findAncestor, isAccess, isConst, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";
import type { Matcher } from "../matching/matcher.js";
import { References } from "../results/references.js";
import type { Lookups } from "../ownership/lookups.js";

export interface HandOver {
  readonly value: ts.Expression;
  readonly member: MemberRow;
  /** The call, property, list or statement that takes it. */
  readonly taker: ts.Node;
}

type Call = ts.CallExpression | ts.NewExpression;

/** These look a function up by its identity. */
const REMOVES_LISTENER = /^(off|remove\w*Listener)$/;

export function isWorthMending(lookups: Lookups, matcher: Matcher, handOver: HandOver): boolean {
  const { project, locations } = lookups;
  const { syntax } = project;
  const { value, taker } = handOver;
  if (isOnlyCalledHere(project, matcher, taker) || isHandedBack(project, matcher, handOver)) return false;
  if (!isCall(syntax, taker)) return !isMoreThanFunction(project, value);

  const index = taker.arguments?.findIndex(({ pos, end }) => pos <= value.pos && value.end <= end) ?? -1;
  // `jar.weigh.bind(jar)`
  if (index < 0) return true;
  if (isConverted(syntax, matcher, taker)) return false;
  const callee = unwrap(syntax, taker.expression);
  if (REMOVES_LISTENER.test(syntax.isIdentifier(callee) ? callee.text : (nameOf(syntax, callee) ?? ""))) return false;
  const signature = project.checker.signatureAt(taker) as ts.SignatureDeclaration | undefined;
  const parameter = signature && parameterAt(syntax, signature, index);
  if (parameter?.type && !takesFunction(project, project.checker.typeAt(parameter))) return false;
  // `texts.map(Number)` only calls it, but `createServer(app)` and `use(router)` may want all of it.
  return !isMoreThanFunction(project, value) || (signature !== undefined && locations.of(signature).isDefaultLibrary);
}

/** An application, a client or a class that can also be called. Its methods are woven wherever it goes. */
function isMoreThanFunction(project: Project, value: ts.Expression): boolean {
  const { checker } = project;
  const type = checker.typeAt(value);
  if (checker.signaturesOf(type, "new").length > 0) return true;
  return !isDeclaredFunction(project, value) && checker.propertiesOf(type).length > 0;
}

function isDeclaredFunction({ syntax, checker }: Project, value: ts.Expression): boolean {
  const { FunctionDeclaration, MethodDeclaration, MethodSignature } = syntax.SyntaxKind;
  const signatures = checker.signaturesOf(checker.typeAt(value), "call");
  return signatures.some(({ kind }) => [FunctionDeclaration, MethodDeclaration, MethodSignature].includes(kind));
}

// `const parse = express.json(); app.use(parse)`: a call made it, for a library that is woven here to call.
function isHandedBack(project: Project, matcher: Matcher, { value, member, taker }: HandOver): boolean {
  const { syntax, checker } = project;
  const call = findAncestor(taker, (node) => !isContainer(syntax, node));
  if (!call || !isCall(syntax, call) || isDeclaredFunction(project, value)) return false;
  const binding = syntax.isIdentifier(value) ? checker.bindingAt(value) : undefined;
  const made = binding && checker.declarationsOf(checker.followAlias(binding)).find(syntax.isVariableDeclaration);
  if (!made?.initializer || !isCall(syntax, unwrap(syntax, made.initializer))) return false;
  return matcher.matchCall(call)?.member[1].some((module) => member[1].includes(module)) ?? false;
}

// `const zip = promisify(gzip)`, `promisify(gzip)(data)`: what comes back is selected in its turn.
function isConverted(syntax: Syntax, matcher: Matcher, call: Call): boolean {
  const { parent } = call;
  const holder = findAncestor(parent, (node) => !isContainer(syntax, node)) ?? parent;
  const isUsed = syntax.isVariableDeclaration(holder) || (isCall(syntax, parent) && parent.expression === call);
  return isUsed && matcher.matchValue(call, "call") !== undefined;
}

// `const weigh = jar.weigh.bind(jar); weigh()` and `const tools = { prune }; tools.prune()` are woven by their types.
function isOnlyCalledHere(project: Project, matcher: Matcher, taker: ts.Node): boolean {
  const { syntax } = project;
  const isProperty = syntax.isPropertyAssignment(taker) || syntax.isShorthandPropertyAssignment(taker);
  const holder = (isProperty ? taker.parent : taker).parent;
  if (!syntax.isVariableDeclaration(holder) || !isConst(syntax, holder)) return false;

  const reads = new References(project).readsOf(holder) ?? [];
  const callees = reads.map((read) => (isProperty && isAccess(syntax, read.parent) ? read.parent : read));
  const relevant = callees.filter((it) => !isAccess(syntax, it) || nameOf(syntax, it) === nameOf(syntax, taker));
  const isWoven = (callee: ts.Node): boolean => {
    const { parent } = callee;
    return syntax.isCallExpression(parent) && parent.expression === callee && matcher.matchCall(parent) !== undefined;
  };
  return relevant.length > 0 && relevant.every(isWoven);
}

function parameterAt(
  syntax: Syntax,
  signature: ts.SignatureDeclaration,
  index: number,
): ts.ParameterDeclaration | undefined {
  const parameters = [...signature.parameters].filter((it) => nameOf(syntax, it) !== "this");
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.dotDotDotToken ? last : undefined);
}

/** `console.log(f)`, `expect(f)` and `advise(f, …)` take anything, and do not call it. */
function takesFunction({ checker }: Project, parameter: Type): boolean {
  const types = new Set([parameter]);
  for (const type of types) {
    const name = checker.bindingOf(type)?.name ?? "";
    if (name.endsWith("Function") || checker.signaturesOf(type, "call").length > 0) return true;
    const shape = checker.shapeOf(type);
    const isList = shape === "nominal" && checker.propertyOf(type, "length") !== undefined;
    const inner = shape === "union" ? checker.partsOf(type) : isList ? checker.typeArgumentsOf(type) : [];
    for (const next of [checker.constraintOf(type), ...inner]) types.add(next);
  }
  return false;
}

function isCall(syntax: Syntax, node: ts.Node): node is Call {
  return syntax.isCallExpression(node) || syntax.isNewExpression(node);
}

function isContainer({ SyntaxKind }: Syntax, { kind }: ts.Node): boolean {
  const { ArrayLiteralExpression, ObjectLiteralExpression, PropertyAssignment, ShorthandPropertyAssignment } =
    SyntaxKind;
  return [ArrayLiteralExpression, ObjectLiteralExpression, PropertyAssignment, ShorthandPropertyAssignment].includes(
    kind,
  );
}
