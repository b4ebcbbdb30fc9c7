// Does a callee ignore what a function that it is given returns? Only the platform's `void` is taken at its word:
// libraries, test runners above all, often await a callback that they declare so.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { nameOf, unwrap } from "../../compiler/syntax.js";
import type { Locations } from "../ownership/locations.js";
import { parameterAt, returnedTypeName, type Signature, type Signatures } from "../callees/signatures.js";

/** The DOM's types give the callbacks of these as `Function`, or as returning `any`. */
const LOOSELY_TYPED = /^(setTimeout|setInterval|(add|remove)EventListener)$/;

export class IgnoredCallbacks {
  readonly #project: Project;
  readonly #locations: Locations;
  readonly #signatures: Signatures;

  constructor(project: Project, locations: Locations, signatures: Signatures) {
    this.#project = project;
    this.#locations = locations;
    this.#signatures = signatures;
  }

  ignoresResultOf(call: ts.CallExpression | ts.NewExpression, argument: ts.Expression): boolean {
    const { syntax, checker } = this.#project;
    const index = call.arguments?.indexOf(argument) ?? -1;
    if (index < 0 || call.arguments?.slice(0, index).some(syntax.isSpreadElement)) return false;

    const callee = checker.typeAt(unwrap(syntax, call.expression));
    const overloads = this.#signatures.of(callee, syntax.isNewExpression(call) ? "new" : "call").flat();
    if (!overloads.every((overload) => this.#isPlatform(overload))) return false;
    const verdicts = overloads.map((overload) => this.#ignoresResultAt(overload, index));
    return verdicts.includes(true) && !verdicts.includes(false);
  }

  /** Neither true nor false if the overload takes no function there. */
  #ignoresResultAt(overload: Signature, index: number): boolean | undefined {
    const { syntax } = this.#project;
    const parameter = parameterAt(syntax, overload, index);
    if (!parameter) return undefined;
    // setTimeout(run, 0, job) hands `job` on.
    if (LOOSELY_TYPED.test(nameOf(syntax, overload) ?? "")) return !parameter.dotDotDotToken;
    const accepted = this.#signatures.acceptedBy(parameter);
    if (accepted.length === 0) return undefined;
    // `promise.finally` waits for its `() => void`, as `new Promise` does not.
    const mayWait =
      !syntax.isConstructSignatureDeclaration(overload) && returnedTypeName(syntax, overload) === "Promise";
    return !mayWait && accepted.every(({ type }) => type?.kind === syntax.SyntaxKind.VoidKeyword);
  }

  #isPlatform(declaration: ts.Node): boolean {
    const { isDefaultLibrary, file, blockName } = this.#locations.of(declaration);
    return isDefaultLibrary || (file.fileName.includes("/@types/node/") && blockName !== "node:test");
  }
}
