// Traces a callee to where it is declared: by its symbol, through constants, and failing that by its signatures.
import type ts from "typescript";
import type { Binding, Key, Project, Type } from "../../compiler/project.js";
import { isAccess, isClass, isComma, isConst, isFunctionValue, nameOf, unwrap } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Homes } from "../ownership/locations.js";
import { type Holder, Holders } from "../ownership/receiver-types.js";

/** One answer to "what is this callee?". A callee has several, the most telling first. */
export interface Origin {
  /** The declared name. A bare signature, such as that of a returned function, has none. */
  readonly name: string | undefined;
  readonly declarations: readonly ts.Node[];
  readonly holders: readonly Holder[];
}

export type Use = "call" | "new";

export class Origins {
  readonly #project: Project;
  readonly #holders: Holders;
  /** Constants can be defined by one another in a circle. */
  readonly #following = new Set<ts.Node>();

  constructor(project: Project, homes: Homes) {
    this.#project = project;
    this.#holders = new Holders(project, homes);
  }

  of(expression: ts.Expression, use: Use): readonly Origin[] {
    const { syntax, checker } = this.#project;
    const node = unwrap(syntax, expression);
    if (isComma(syntax, node)) return this.of(node.right, use);
    if (syntax.isConditionalExpression(node)) return [...this.of(node.whenTrue, use), ...this.of(node.whenFalse, use)];

    const name = isAccess(syntax, node) ? nameOf(syntax, node) : undefined;
    if (name !== undefined && !isPrivateAccess(this.#project, node)) {
      const origins = this.ofMember(checker.typeAt((node as ts.PropertyAccessExpression).expression), name, use);
      if (origins.some((origin) => origin.declarations.length > 0)) return origins;
      // An element of a tuple, or a member of a mapped type, is not declared anywhere. Its type may be.
      const typed = this.#ofType[use](checker.typeAt(node));
      return [...typed.filter(isNamed), ...origins, ...typed.filter((origin) => !isNamed(origin))];
    }
    const identifier = syntax.isPropertyAccessExpression(node) ? node.name : node;
    const binding = syntax.isMemberName(identifier) ? checker.bindingAt(identifier) : undefined;
    const type = (): Type => checker.typeAt(node);
    return binding ? this.#ofBinding(checker.followAlias(binding), [], type, use) : this.#ofType[use](type());
  }

  ofMember(receiver: Type, key: Key, use: Use): readonly Origin[] {
    return this.#ofMember[use](receiver)(key);
  }

  /** A member whose name is known only at run time. */
  ofUnnamedMember(receiver: Type): Origin[] {
    return this.#alternatives(receiver).map((type) => ({
      name: undefined,
      declarations: [],
      holders: this.#holders.ofType(type, true),
    }));
  }

  readonly #ofMember = forEachUse((use) =>
    memoize((receiver: Type) =>
      memoize((key: Key) => this.#alternatives(receiver).flatMap((type) => this.#ofProperty(type, key, use))),
    ),
  );

  #ofProperty(type: Type, key: Key, use: Use): readonly Origin[] {
    const { checker } = this.#project;
    const found = checker.propertyOf(type, key);
    if (!found) {
      // An index signature, or the members that a mapped type makes of `string`.
      const holders = this.#holders.ofType(type, false);
      return holders.length === 0 ? [] : [{ name: undefined, declarations: [], holders }];
    }
    const property = checker.followAlias(found);
    const holders = this.#holders.ofProperty(type, key, checker.declarationsOf(found));
    return this.#ofBinding(property, holders, () => checker.typeOf(property), use);
  }

  #ofBinding(binding: Binding, holders: readonly Holder[], type: () => Type, use: Use): Origin[] {
    const { syntax, checker } = this.#project;
    const declarations = checker.declarationsOf(binding).filter((node) => isValue(this.#project, node));
    const [first] = declarations;
    const name = first && nameOf(syntax, first);
    const own: Origin = { name, declarations, holders: use === "new" ? this.#classHolders(type()) : holders };

    if (!first || first.getSourceFile().isDeclarationFile || isDefinition(this.#project, first)) {
      if (use === "call" && first && isDefinition(this.#project, first)) return [own];
      // `declare const plus: typeof add` is `add`. But a library's `handler: Express.Handler` is not Express's.
      return [own, ...this.#ofType[use](type()).filter(isNamed)];
    }

    const { initializer } = first as Partial<ts.VariableDeclaration>;
    const isParameter = first.kind === syntax.SyntaxKind.Parameter || syntax.isBindingElement(first);
    if (initializer && !isParameter && isFunctionValue(syntax, unwrap(syntax, initializer))) return [own];
    return [...this.#ofInitializer(first, use), ...this.#ofType[use](type()), own];
  }

  #ofInitializer(declaration: ts.Node, use: Use): readonly Origin[] {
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
      this.#alternatives(type).flatMap((alternative): Origin[] => {
        const { syntax, checker } = this.#project;
        const binding = use === "new" ? checker.bindingOf(alternative) : undefined;
        // A class without a constructor has no signature of its own to find.
        const classes = binding ? checker.declarationsOf(binding).filter((node) => isClass(syntax, node)) : [];
        const declarations = [...classes, ...checker.signaturesOf(alternative, use)].map((it) => this.#ownerOf(it));
        return [...new Set(declarations)].map((declaration) => this.#ofSignature(declaration, alternative, use));
      }),
    ),
  );

  #ofSignature(declaration: ts.Node, type: Type, use: Use): Origin {
    const { syntax } = this.#project;
    const name = nameOf(syntax, declaration);
    const declarations = [declaration];
    if (use === "new") return { name, declarations, holders: this.#classHolders(type) };
    return { name, declarations, holders: name === undefined ? this.#holders.ofType(type, true) : [] };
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
  #classHolders(type: Type): Holder[] {
    return this.#holders.ofType(type, false).map((holder) => ({ ...holder, provides: false }));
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

function isNamed(origin: Origin): boolean {
  return origin.name !== undefined;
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
function isDefinition({ syntax }: Project, node: ts.Node): boolean {
  const { FunctionDeclaration, FunctionExpression, MethodDeclaration, MethodSignature } = syntax.SyntaxKind;
  return (
    isClass(syntax, node) ||
    [FunctionDeclaration, FunctionExpression, MethodDeclaration, MethodSignature].includes(node.kind)
  );
}
