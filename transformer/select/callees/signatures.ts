// Reads signatures as they are declared. That is cheap, and the caller's own types cannot leak in through a generic.
import type ts from "typescript";
import type { Project, Type } from "../../compiler/project.js";
import { nameOf, type Syntax } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";

type Use = "call" | "new";

export type Signature = ts.SignatureDeclaration;

export class Signatures {
  readonly #project: Project;

  constructor(project: Project) {
    this.#project = project;
  }

  /** The overloads of each function that a value of this type can be. */
  of(type: Type, use: Use): readonly (readonly Signature[])[] {
    return this.#of[use](type);
  }

  /** The signatures of the functions that a parameter accepts. For a rest parameter, those of its last element. */
  readonly acceptedBy = memoize((parameter: ts.ParameterDeclaration): readonly Signature[] => {
    const { checker } = this.#project;
    const declared = checker.typeAt(parameter);
    const type = parameter.dotDotDotToken ? checker.typeArgumentsOf(declared).at(-1) : declared;
    return type ? this.of(type, "call").flat() : [];
  });

  /** The members of a union, or of the constraint of a type parameter or a conditional type. */
  alternatives(type: Type): readonly Type[] {
    const { checker } = this.#project;
    const shape = checker.shapeOf(type);
    if (shape === "union") return checker.partsOf(type).flatMap((part) => this.alternatives(part));
    const constraint = shape === "other" ? checker.constraintOf(type) : type;
    return checker.shapeOf(constraint) === "union" ? checker.partsOf(constraint) : [constraint];
  }

  readonly #of = { call: this.#reader("call"), new: this.#reader("new") };

  #reader(use: Use): (type: Type) => Signature[][] {
    return memoize((type: Type) =>
      this.alternatives(type)
        .map((alternative) => this.#project.checker.signaturesOf(alternative, use) as Signature[])
        .filter((overloads) => overloads.length > 0),
    );
  }
}

/** Without `this`, which takes no argument. */
export function parametersOf(syntax: Syntax, signature: Signature): ts.ParameterDeclaration[] {
  return signature.parameters.filter((parameter) => nameOf(syntax, parameter) !== "this");
}

export function parameterAt(syntax: Syntax, signature: Signature, index: number): ts.ParameterDeclaration | undefined {
  return parametersOf(syntax, signature).find((parameter, at) => at === index || parameter.dotDotDotToken);
}

/** The members of a union as it is written. Without `strictNullChecks`, only this still shows a `null`. */
export function writtenAlternatives(syntax: Syntax, type: ts.TypeNode): readonly ts.TypeNode[] {
  if (syntax.isParenthesizedTypeNode(type)) return writtenAlternatives(syntax, type.type);
  return syntax.isUnionTypeNode(type) ? type.types.flatMap((part) => writtenAlternatives(syntax, part)) : [type];
}

/** The name of the type that a signature is declared to return: `Promise` for `Promise<void>`. */
export function returnedTypeName(syntax: Syntax, { type }: Signature): string {
  if (!type || !syntax.isTypeReferenceNode(type)) return "";
  return (syntax.isIdentifier(type.typeName) ? type.typeName : type.typeName.right).text;
}
