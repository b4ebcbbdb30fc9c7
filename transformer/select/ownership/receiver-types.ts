// The types that a member is reached through: for `tin.dust()`, `Tin` and its bases `Jar` and `Shelf`.
import type ts from "typescript";
import type { Binding, Key, Project, Type } from "../../compiler/project.js";
import { nameOf } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Locations } from "./locations.js";

export interface ReceiverType {
  readonly declaration: ts.Node;
  readonly name: string | undefined;
  /** The member is this type's, and not an override of it. */
  readonly provides: boolean;
}

interface Ancestor {
  readonly type: Type;
  readonly declaration: ts.Node;
}

export class ReceiverTypes {
  readonly #project: Project;
  readonly #locations: Locations;

  constructor(project: Project, locations: Locations) {
    this.#project = project;
    this.#locations = locations;
  }

  /** Nearest first. */
  ofProperty(type: Type, key: Key, declarations: readonly ts.Node[]): ReceiverType[] {
    const { checker } = this.#project;
    if (declarations.some((declaration) => this.#isUniversal(declaration))) return [];
    return this.#lineage(type).flatMap((ancestor) => {
      const property = checker.propertyOf(ancestor.type, key);
      if (!property) return [];
      const own = checker.declarationsOf(property);
      return this.#receiverType(ancestor, own.length === 0 || own.some((node) => declarations.includes(node)));
    });
  }

  /** For a member that the types do not name. Any of them might provide it, but a base only if `inherited`. */
  ofType(type: Type, inherited: boolean): ReceiverType[] {
    return this.#lineage(type).map((ancestor) => this.#receiverType(ancestor, inherited || ancestor.type === type));
  }

  /** The name of a union is one that a selector may use, though it is its members that provide anything. */
  aliasOfUnion(type: Type): ReceiverType[] {
    const { checker } = this.#project;
    const declaration = checker.shapeOf(type) === "union" ? this.#firstDeclaration(checker.aliasOf(type)) : undefined;
    return declaration ? [this.#receiverType({ type, declaration }, false)] : [];
  }

  /** Every object has `toString`, and every function `bind`. No library inherits those in particular. */
  #isUniversal(member: ts.Node): boolean {
    if (!this.#locations.of(member).isDefaultLibrary) return false;
    return /^(Object|(Callable|Newable)?Function)$/.test(nameOf(this.#project.syntax, member.parent) ?? "");
  }

  #receiverType({ declaration }: Ancestor, provides: boolean): ReceiverType {
    return { declaration, name: typeName(this.#project, this.#locations, declaration), provides };
  }

  readonly #lineage = memoize((type: Type): Ancestor[] => {
    const types = new Set([type]);
    for (const known of types) for (const parent of this.#parentsOf(known)) types.add(parent);
    return [...types].flatMap((it) => this.#declarationsOf(it).map((declaration) => ({ type: it, declaration })));
  });

  #parentsOf(type: Type): readonly Type[] {
    const { checker } = this.#project;
    switch (checker.shapeOf(type)) {
      case "nominal":
        return checker.basesOf(type);
      case "intersection":
        return checker.partsOf(type);
      case "mapped":
        return this.#mappedFrom(type).map((argument) => checker.apparentTypeOf(argument));
      case "anonymous":
        return this.#staticBases(checker.bindingOf(type));
      default:
        return [];
    }
  }

  // The `Jar` of `Pick<Jar, "dust">`, which is out of sight once that has a name of its own.
  #mappedFrom(type: Type): Type[] {
    const { syntax, checker } = this.#project;
    const alias = this.#firstDeclaration(checker.aliasOf(type));
    const written = alias && syntax.isTypeAliasDeclaration(alias) ? alias.type : undefined;
    const nodes = written && syntax.isTypeReferenceNode(written) ? [...(written.typeArguments ?? [])] : [];
    return [...checker.typeArgumentsOf(type), ...nodes.map((node) => checker.typeAt(node))];
  }

  #staticBases(binding: Binding | undefined): Type[] {
    const { syntax, checker } = this.#project;
    const declaration = this.#firstDeclaration(binding);
    if (
      !binding ||
      !declaration ||
      !(syntax.isClassDeclaration(declaration) || syntax.isClassExpression(declaration))
    ) {
      return [];
    }
    const bases = checker.basesOf(checker.declaredTypeOf(binding)).flatMap((base) => checker.bindingOf(base) ?? []);
    return bases.map((base) => checker.typeOf(base));
  }

  #declarationsOf(type: Type): ts.Node[] {
    const { syntax, checker } = this.#project;
    const shape = checker.shapeOf(type);
    // `type Names = string[]` does not make `map` the library's, and `Readonly<Mine>` makes nothing global.
    const alias = shape === "nominal" ? undefined : this.#firstDeclaration(checker.aliasOf(type));
    const own = this.#firstDeclaration(checker.bindingOf(type));
    return [alias, own].filter(
      (node): node is ts.Node =>
        node !== undefined &&
        !syntax.isSourceFile(node) &&
        !syntax.isModuleDeclaration(node) &&
        !(shape === "mapped" && this.#locations.of(node).isDefaultLibrary),
    );
  }

  // Only the first: a library that adds a method to `Array` does not own arrays.
  #firstDeclaration(binding: Binding | undefined): ts.Node | undefined {
    const { syntax, checker } = this.#project;
    const declarations = binding ? checker.declarationsOf(binding) : [];
    return declarations.find((node) => !syntax.isModuleDeclaration(node)) ?? declarations[0];
  }
}

/** The name of a class, an interface or an alias. `MapConstructor` and `ReadonlyMap` are `Map` to a user. */
export function typeName({ syntax }: Project, locations: Locations, declaration: ts.Node): string | undefined {
  if (syntax.isFunctionDeclaration(declaration)) return undefined;
  const isHeld = syntax.isClassExpression(declaration) && syntax.isVariableDeclaration(declaration.parent);
  const name = nameOf(syntax, declaration) ?? (isHeld ? nameOf(syntax, declaration.parent) : undefined);
  return locations.of(declaration).isDefaultLibrary ? name?.replace(/^Readonly(?=.)|(?<=.)Constructor$/, "") : name;
}
