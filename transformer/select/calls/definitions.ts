// Traces a callee to where it is declared: by its symbol, through constants, and failing that by its signatures.
import type ts from "typescript";
import type { Binding, Key, Project, Type } from "../../compiler/project.js";
import { isAccess, isClass, isComma, isConst, isFunctionValue, nameOf, unwrap } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Locations } from "../ownership/locations.js";
import { type ReceiverType, ReceiverTypes } from "../ownership/receiver-types.js";

/** One answer to "where is this callee declared?". A callee has several, the most telling first. */
export interface Definition {
  /** The declared name. A bare signature, such as that of a returned function, has none. */
  readonly name: string | undefined;
  readonly declarations: readonly ts.Node[];
  readonly receiverTypes: readonly ReceiverType[];
}

export type Use = "call" | "new";

export class Definitions {
  readonly #project: Project;
  readonly #receiverTypes: ReceiverTypes;
  /** Constants can be defined by one another in a circle. */
  readonly #following = new Set<ts.Node>();

  constructor(project: Project, locations: Locations) {
    this.#project = project;
    this.#receiverTypes = new ReceiverTypes(project, locations);
  }

  of(expression: ts.Expression, use: Use): readonly Definition[] {
    const { syntax, checker } = this.#project;
    const node = unwrap(syntax, expression);
    if (isComma(syntax, node)) return this.of(node.right, use);
    if (syntax.isConditionalExpression(node)) return [...this.of(node.whenTrue, use), ...this.of(node.whenFalse, use)];

    const name = isAccess(syntax, node) ? nameOf(syntax, node) : undefined;
    if (name !== undefined && !isPrivateAccess(this.#project, node)) {
      const definitions = this.ofMember(checker.typeAt((node as ts.PropertyAccessExpression).expression), name, use);
      if (definitions.some((definition) => definition.declarations.length > 0)) return definitions;
      // An element of a tuple, or a member of a mapped type, is not declared anywhere. Its type may be.
      const typed = this.#ofType[use](checker.typeAt(node));
      return [...typed.filter(isNamed), ...definitions, ...typed.filter((definition) => !isNamed(definition))];
    }
    const identifier = syntax.isPropertyAccessExpression(node) ? node.name : node;
    const binding = syntax.isMemberName(identifier) ? checker.bindingAt(identifier) : undefined;
    const type = (): Type => checker.typeAt(node);
    return binding ? this.#ofBinding(checker.followAlias(binding), [], type, use) : this.#ofType[use](type());
  }

  ofMember(receiver: Type, key: Key, use: Use): readonly Definition[] {
    return this.#ofMember[use](receiver)(key);
  }

  /** A member whose name is known only at run time. */
  ofUnnamedMember(receiver: Type): Definition[] {
    return this.#alternatives(receiver).map((type) => ({
      name: undefined,
      declarations: [],
      receiverTypes: this.#receiverTypes.ofType(type, true),
    }));
  }

  readonly #ofMember = forEachUse((use) =>
    memoize((receiver: Type) =>
      memoize((key: Key) => this.#alternatives(receiver).flatMap((type) => this.#ofProperty(type, key, use))),
    ),
  );

  #ofProperty(type: Type, key: Key, use: Use): readonly Definition[] {
    const { checker } = this.#project;
    const found = checker.propertyOf(type, key);
    if (!found) {
      // An index signature, or the members that a mapped type makes of `string`.
      const receiverTypes = this.#receiverTypes.ofType(type, false);
      return receiverTypes.length === 0 ? [] : [{ name: undefined, declarations: [], receiverTypes }];
    }
    const property = checker.followAlias(found);
    const receiverTypes = this.#receiverTypes.ofProperty(type, key, checker.declarationsOf(found));
    return this.#ofBinding(property, receiverTypes, () => checker.typeOf(property), use);
  }

  #ofBinding(binding: Binding, receiverTypes: readonly ReceiverType[], type: () => Type, use: Use): Definition[] {
    const { syntax, checker } = this.#project;
    const declarations = checker.declarationsOf(binding).filter((node) => isValue(this.#project, node));
    const [first] = declarations;
    const name = first && nameOf(syntax, first);
    const own: Definition = {
      name,
      declarations,
      receiverTypes: use === "new" ? this.#classAndBases(type()) : receiverTypes,
    };

    if (!first || first.getSourceFile().isDeclarationFile || isFunctionOrClass(this.#project, first)) {
      if (use === "call" && first && isFunctionOrClass(this.#project, first)) return [own];
      // `declare const plus: typeof add` is `add`. But a library's `handler: Express.Handler` is not Express's.
      return [own, ...this.#ofType[use](type()).filter(isNamed)];
    }

    const { initializer } = first as Partial<ts.VariableDeclaration>;
    const isParameter = first.kind === syntax.SyntaxKind.Parameter || syntax.isBindingElement(first);
    if (initializer && !isParameter && isFunctionValue(syntax, unwrap(syntax, initializer))) return [own];
    return [...this.#ofInitializer(first, use), ...this.#ofType[use](type()), own];
  }

  #ofInitializer(declaration: ts.Node, use: Use): readonly Definition[] {
    const { syntax, checker } = this.#project;
    if (this.#following.has(declaration)) return [];
    this.#following.add(declaration);
    try {
      if (syntax.isVariableDeclaration(declaration) && declaration.initializer && isConst(syntax, declaration)) {
        return this.of(declaration.initializer, use);
      }
      if (syntax.isBindingElement(declaration) && syntax.isObjectBindingPattern(declaration.parent)) {
        const { text } = (declaration.propertyName ?? declaration.name) as Partial<ts.Identifier>;
        return text === undefined ? [] : this.ofMember(checker.typeAt(declaration.parent), text, use);
      }
      return [];
    } finally {
      this.#following.delete(declaration);
    }
  }

  readonly #ofType = forEachUse((use) =>
    memoize((type: Type) =>
      this.#alternatives(type).flatMap((alternative): Definition[] => {
        const { syntax, checker } = this.#project;
        const binding = use === "new" ? checker.bindingOf(alternative) : undefined;
        // A class without a constructor has no signature of its own to find.
        const classes = binding ? checker.declarationsOf(binding).filter((node) => isClass(syntax, node)) : [];
        const declarations = [...classes, ...checker.signaturesOf(alternative, use)].map((it) => this.#ownerOf(it));
        return [...new Set(declarations)].map((declaration) => this.#ofSignature(declaration, alternative, use));
      }),
    ),
  );

  #ofSignature(declaration: ts.Node, type: Type, use: Use): Definition {
    const { syntax } = this.#project;
    const name = nameOf(syntax, declaration);
    const declarations = [declaration];
    if (use === "new") return { name, declarations, receiverTypes: this.#classAndBases(type) };
    return { name, declarations, receiverTypes: name === undefined ? this.#receiverTypes.ofType(type, true) : [] };
  }

  /** What a signature is the type of: the class of a constructor, or the constant in `const echo: () => void`. */
  #ownerOf(signature: ts.Node): ts.Node {
    const { syntax } = this.#project;
    const { parent } = signature;
    if (syntax.isConstructorDeclaration(signature)) return parent;
    if (!syntax.isFunctionTypeNode(signature) && !isFunctionValue(syntax, signature)) return signature;
    const { PropertyAssignment, PropertyDeclaration, PropertySignature, VariableDeclaration } = syntax.SyntaxKind;
    return [PropertyAssignment, PropertyDeclaration, PropertySignature, VariableDeclaration].includes(parent.kind)
      ? parent
      : signature;
  }

  /** A class and its bases, for selectors to match. A base does not own the constructor of its subclass. */
  #classAndBases(type: Type): ReceiverType[] {
    return this.#receiverTypes.ofType(type, false).map((receiverType) => ({ ...receiverType, provides: false }));
  }

  /** The object types that a value may have: each member of a union, and a type parameter's constraint. */
  #alternatives(type: Type): Type[] {
    const { checker } = this.#project;
    const shape = checker.shapeOf(type);
    if (shape === "union") return checker.partsOf(type).flatMap((part) => this.#alternatives(part));
    if (shape !== "other" && shape !== "intersection") return shape === "any" ? [] : [type];
    const apparent = checker.apparentTypeOf(type);
    if (shape === "intersection")
      return checker.shapeOf(apparent) === "union" ? this.#alternatives(apparent) : [apparent];
    return apparent === type ? [] : this.#alternatives(apparent);
  }
}

function isNamed(definition: Definition): boolean {
  return definition.name !== undefined;
}

function forEachUse<Value>(create: (use: Use) => Value): Record<Use, Value> {
  return { call: create("call"), new: create("new") };
}

function isPrivateAccess({ syntax }: Project, node: ts.Node): boolean {
  return syntax.isPropertyAccessExpression(node) && syntax.isPrivateIdentifier(node.name);
}

/** An interface or a namespace can share a function's name, and live in another package. */
function isValue({ syntax }: Project, node: ts.Node): boolean {
  const isType = syntax.isInterfaceDeclaration(node) || syntax.isTypeAliasDeclaration(node);
  return !isType && !syntax.isModuleDeclaration(node) && !syntax.isSourceFile(node);
}

/** A function, a method or a class, as opposed to something that holds one. */
function isFunctionOrClass({ syntax }: Project, node: ts.Node): boolean {
  const { FunctionDeclaration, FunctionExpression, MethodDeclaration, MethodSignature } = syntax.SyntaxKind;
  return (
    isClass(syntax, node) ||
    [FunctionDeclaration, FunctionExpression, MethodDeclaration, MethodSignature].includes(node.kind)
  );
}
