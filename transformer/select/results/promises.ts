// Whether a call that nothing awaits on the spot may still give a promise.
import type ts from "typescript";
import type { Project, Type } from "../../compiler/project.js";
import { type CallLike, calleeOf } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Signatures } from "../callees/signatures.js";

export class Promises {
  readonly #project: Project;
  readonly #signatures: Signatures;

  constructor(project: Project, signatures: Signatures) {
    this.#project = project;
    this.#signatures = signatures;
  }

  prefetch(calls: readonly CallLike[]): void {
    this.#project.checker.prefetch?.([], [...calls.map(calleeOf), ...calls]);
  }

  isUntyped(call: CallLike): boolean {
    const { checker } = this.#project;
    return checker.shapeOf(checker.typeAt(calleeOf(call))) === "any";
  }

  mayGivePromise(call: CallLike): boolean {
    const { syntax, checker } = this.#project;
    const isNew = syntax.isNewExpression(call);
    // Few classes construct a promise, whether they have types or not.
    if (this.isUntyped(call)) return !isNew;
    // For the type of a call the checker resolves overloads and checks arguments. A batch has paid for that already.
    if (!isNew && !checker.prefetch && this.#givesPlainValues(checker.typeAt(calleeOf(call)))) return false;
    return this.#isThenable(checker.typeAt(call));
  }

  readonly #givesPlainValues = memoize((callee: Type): boolean => {
    const overloads = this.#signatures.of(callee, "call").flat();
    return overloads.length > 0 && overloads.every(({ type }) => type !== undefined && this.#isPlain(type));
  });

  #isPlain({ kind }: ts.TypeNode): boolean {
    const { ArrayType, BooleanKeyword, NumberKeyword, StringKeyword, TypePredicate, VoidKeyword } =
      this.#project.syntax.SyntaxKind;
    return [ArrayType, BooleanKeyword, NumberKeyword, StringKeyword, TypePredicate, VoidKeyword].includes(kind);
  }

  readonly #isThenable = memoize((type: Type): boolean => {
    const { checker } = this.#project;
    return this.#signatures.alternatives(type).some((alternative) => {
      const then = checker.shapeOf(alternative) === "other" ? undefined : checker.propertyOf(alternative, "then");
      return then !== undefined && this.#signatures.of(checker.typeOf(then), "call").length > 0;
    });
  });
}
