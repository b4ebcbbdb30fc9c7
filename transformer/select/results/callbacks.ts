// Is a call's last argument an error-first callback that is called once? The runtime passes a stand-in for such a one,
// which would break the removal of a listener. No type says "once", so this goes by shapes and names, and in doubt says no.
import type ts from "typescript";
import type { Project, Type } from "../../compiler/project.js";
import { type CallLike, calleeOf, isFunctionValue, nameOf, type Syntax, unwrap } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { CallMatch } from "../matching/matcher.js";
import {
  parameterAt,
  parametersOf,
  returnedTypeName,
  type Signature,
  type Signatures,
  writtenAlternatives,
} from "../callees/signatures.js";

// These match a name as `wordsOf` spells it.
const KEEPS_FUNCTION =
  /^(on|once|off|use|then|catch|finally)\b|subscribe|\b(un)?(watch|observe|register)\b|\b(listener|handler|callback|hook|middleware|observer|interceptor)s?$/;
const REPEATS = /\b(each|every|interval|repeat|poll|consume)\b/;
const FAILURE = /\b(err|errback|errors?|exception|fail|failed|failure|rejected|rejection)\b/;
const COMPLETION = /^(on )?(done|complete|completed|completion|finish|finished|end)$|\b(callback|cb)( fn| function)?$/;
const LISTENER =
  /^on|\b(listener|handler|observer|subscriber|watcher|middleware|hook|iterator|iteratee|each|row|progress)s?\b/;
const ERROR = /^(er|err|error)$/;
const SUBSCRIPTION = /\b(subscription|disposable|watcher)$/;

export class Callbacks {
  readonly #project: Project;
  readonly #signatures: Signatures;

  constructor(project: Project, signatures: Signatures) {
    this.#project = project;
    this.#signatures = signatures;
  }

  prefetch(calls: readonly (readonly [CallLike, CallMatch])[]): void {
    const { syntax, checker } = this.#project;
    checker.prefetch?.(
      [],
      calls.flatMap(([call, match]) => (lastArgumentOf(syntax, call, match) ? match.callee : [])),
    );
  }

  endsInCallback(call: CallLike, match: CallMatch): boolean {
    const { syntax, checker } = this.#project;
    const last = lastArgumentOf(syntax, call, match);
    if (!last || syntax.isTaggedTemplateExpression(call)) return false;
    const name = wordsOf(match.member[0]);
    if ([name, ...(match.keys ?? []).map(([key]) => wordsOf(key))].some((it) => KEEPS_FUNCTION.test(it))) return false;

    const parameterIn = (signature: Signature): ts.ParameterDeclaration | undefined =>
      last.index === undefined ? parametersOf(syntax, signature).at(-1) : parameterAt(syntax, signature, last.index);
    const takesCallback = (signature: Signature): boolean => {
      const parameter = parameterIn(signature);
      return parameter !== undefined && this.#isErrorFirst(parameter) && this.#isCalledOnce(name, signature, parameter);
    };

    const callees = this.#signatures.of(checker.typeAt(match.callee), syntax.isNewExpression(call) ? "new" : "call");
    if (callees.length === 0 || !callees.every((overloads) => overloads.some(takesCallback))) return false;
    if (!this.#canBeFunction(last.node)) return false;
    if (callees.flat().every(takesCallback)) return true;
    // `f.call(…)` resolves to the signature of `call`, so all the overloads that take a function there must agree.
    if (match.indirect) return callees.flat().every((it) => takesCallback(it) || !this.#takesFunction(parameterIn(it)));
    const resolved = checker.signatureAt(call) as Signature | undefined;
    return resolved !== undefined && takesCallback(resolved);
  }

  readonly #isErrorFirst = memoize((parameter: ts.ParameterDeclaration): boolean => {
    const { syntax } = this.#project;
    const isErrorFirst = (callback: Signature): boolean => {
      const [first] = parametersOf(syntax, callback);
      if (!first || first.dotDotDotToken || !givesNothing(syntax, callback)) return false;
      return ERROR.test(wordsOf(nameOf(syntax, first))) || this.#typesOf(first).some((type) => this.#isError(type));
    };
    return this.#takesFunction(parameter) && this.#signatures.acceptedBy(parameter).every(isErrorFirst);
  });

  #isCalledOnce(calleeName: string, signature: Signature, parameter: ts.ParameterDeclaration): boolean {
    const { syntax } = this.#project;
    const name = wordsOf(labelOf(syntax, parameter));
    const isNamedCallback = COMPLETION.test(name);
    if (LISTENER.test(isNamedCallback ? name.replace(/^on /, "") : name) || FAILURE.test(name)) return false;
    if (this.#returnsSubscription(signature)) return false;

    // each(sql, callback, complete): of several functions, only the last can tell the end.
    const functions = parametersOf(syntax, signature).filter((it) => this.#takesFunction(it));
    if (functions.at(-1) !== parameter || (REPEATS.test(calleeName) && functions.length === 1)) return false;

    const accepted = this.#signatures.acceptedBy(parameter);
    const isChained = signature.type !== undefined && syntax.isThisTypeNode(signature.type);
    if (accepted.some((it) => this.#admitsSuccess(it))) return isNamedCallback || !isChained;
    // `(error: Error) => void` is also the type of a handler of errors.
    const hasResult = accepted.some((it) => parametersOf(syntax, it).length > 1);
    return isNamedCallback && !FAILURE.test(calleeName) && (hasResult || !isChained);
  }

  #admitsSuccess(callback: Signature): boolean {
    const { syntax } = this.#project;
    const [error] = parametersOf(syntax, callback);
    if (!error?.type) return false;
    const isNothing = (type: ts.TypeNode): boolean =>
      (syntax.isLiteralTypeNode(type) && type.literal.kind === syntax.SyntaxKind.NullKeyword) ||
      type.kind === syntax.SyntaxKind.UndefinedKeyword;
    return error.questionToken !== undefined || writtenAlternatives(syntax, error.type).some(isNothing);
  }

  #returnsSubscription(signature: Signature): boolean {
    const { syntax, checker } = this.#project;
    if (SUBSCRIPTION.test(wordsOf(returnedTypeName(syntax, signature)))) return true;
    return signature.type !== undefined && this.#signatures.of(checker.typeAt(signature.type), "call").length > 0;
  }

  #takesFunction(parameter: ts.ParameterDeclaration | undefined): boolean {
    return parameter !== undefined && this.#signatures.acceptedBy(parameter).length > 0;
  }

  #canBeFunction(argument: ts.Expression): boolean {
    const { syntax, checker } = this.#project;
    if (isFunctionValue(syntax, argument)) return true;
    const type = checker.typeAt(argument);
    return checker.shapeOf(type) === "any" || this.#signatures.of(type, "call").length > 0;
  }

  #isError(type: Type): boolean {
    return ["name", "message", "stack"].every((key) => this.#project.checker.propertyOf(type, key));
  }

  #typesOf(parameter: ts.ParameterDeclaration): readonly Type[] {
    return this.#signatures.alternatives(this.#project.checker.typeAt(parameter));
  }
}

interface LastArgument {
  readonly node: ts.Expression;
  /** Not known behind a spread. */
  readonly index: number | undefined;
}

/** The last argument that the callee gets, unless its syntax shows that it is no function. */
function lastArgumentOf(syntax: Syntax, call: CallLike, { indirect }: CallMatch): LastArgument | undefined {
  if (syntax.isTaggedTemplateExpression(call)) return undefined;
  let args: readonly ts.Expression[] = call.arguments?.slice(indirect ? 1 : 0) ?? [];
  if (indirect && nameOf(syntax, unwrap(syntax, calleeOf(call))) === "apply") {
    const list = args[0] && unwrap(syntax, args[0]);
    args = list && syntax.isArrayLiteralExpression(list) ? list.elements : [];
  }
  const node = args.at(-1);
  if (!node || syntax.isSpreadElement(node) || isData(syntax, unwrap(syntax, node))) return undefined;
  return { node, index: args.some(syntax.isSpreadElement) ? undefined : args.length - 1 };
}

function isData(syntax: Syntax, node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword } = syntax.SyntaxKind;
  return (
    syntax.isLiteralExpression(node) ||
    syntax.isTemplateExpression(node) ||
    syntax.isObjectLiteralExpression(node) ||
    syntax.isArrayLiteralExpression(node) ||
    [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)
  );
}

/** A function whose result matters is asked something, and not told that the work has ended. */
function givesNothing(syntax: Syntax, { type }: Signature): boolean {
  const { AnyKeyword, UndefinedKeyword, UnknownKeyword, VoidKeyword } = syntax.SyntaxKind;
  const nothing = [AnyKeyword, UndefinedKeyword, UnknownKeyword, VoidKeyword];
  return !type || writtenAlternatives(syntax, type).some(({ kind }) => nothing.includes(kind));
}

/** A parameter's name, or in `...args: [...keys: string[], callback: Callback]` that of the last element. */
function labelOf(syntax: Syntax, parameter: ts.ParameterDeclaration): string | undefined {
  const { dotDotDotToken, type } = parameter;
  const last = dotDotDotToken && type && syntax.isTupleTypeNode(type) ? type.elements.at(-1) : undefined;
  return nameOf(syntax, last ?? parameter);
}

/** `addErrorListener` and `add_error_listener` are "add error listener". */
function wordsOf(name = ""): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]+/g, " ")
    .trim()
    .toLowerCase();
}
