// Traces a callee to where it is declared: by its symbol, through constants, and failing that by its signatures.
import type ts from "typescript";
import type { Binding, Key, Project, Type } from "../../compiler/project.js";
import {
  type Access,
  isAccess,
  isClass,
  isComma,
  isConst,
  isFunctionValue,
  nameOf,
  unwrap,
} from "../../compiler/syntax.js";
import { compareText } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import type { Locations } from "../ownership/locations.js";
import { type ReceiverType, ReceiverTypes } from "../ownership/receiver-types.js";
import { baseOf, declarationAt, valueOf } from "./values.js";

/** One answer to "where is this callee declared?". A callee has several, the most telling first. */
export interface Definition {
  /** The declared name. A bare signature, such as that of a returned function, has none. */
  readonly name: string | undefined;
  readonly declarations: readonly ts.Node[];
  readonly receiverTypes: readonly ReceiverType[];
  /** The key of a member that is declared nowhere, as a mapped type makes them. */
  readonly key?: string | undefined;
  /** The literal that it was reached by, as in `jobs["first"]`. */
  readonly literalKey?: string;
  /** Set on the `add` of `declare const plus: typeof add`, to `plus`. They need share no more than their type. */
  readonly typeOf?: Definition;
}

/** A member that is only read or written is where it is declared, whatever it holds. */
export type Use = "call" | "new" | "access";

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
      const marked = (all: readonly Definition[]): readonly Definition[] =>
        syntax.isElementAccessExpression(node) ? reachedBy(name, all) : all;
      if (definitions.some((definition) => definition.declarations.length > 0)) return marked(definitions);
      // An element of a tuple, or a member of a mapped type, is not declared anywhere. Its type may be.
      const typed = this.#ofType[use](checker.typeAt(node));
      const key = this.#isAnnotatedByUser((node as Access).expression) ? undefined : name;
      const bare = typed.filter((definition) => !isNamed(definition)).map((definition) => ({ ...definition, key }));
      return marked([...typed.filter(isNamed), ...definitions, ...bare]);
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

  /** The types that a value has, and their bases. */
  typesOf(value: ts.Node): ReceiverType[] {
    return this.ofUnnamedMember(this.#project.checker.typeAt(value)).flatMap(({ receiverTypes }) => receiverTypes);
  }

  readonly #ofMember = forEachUse((use) =>
    memoize((receiver: Type) =>
      memoize((key: Key) => {
        const found = inOrder(this.#alternatives(receiver).map((type) => this.#ofProperty(type, key, use)));
        const aliases = this.#receiverTypes.aliasOfUnion(receiver);
        return aliases.length === 0 ? found : found.map((it) => withReceiverTypes(it, aliases));
      }),
    ),
  );

  /** The keys of the user's own `Record<string, Limit>` are not names of the library. */
  #isAnnotatedByUser(receiver: ts.Expression): boolean {
    const declaration = declarationAt(this.#project, receiver) as ts.VariableDeclaration | undefined;
    return declaration?.type !== undefined && !declaration.getSourceFile().isDeclarationFile;
  }

  #ofProperty(type: Type, key: Key, use: Use): readonly Definition[] {
    const { checker } = this.#project;
    const found = checker.propertyOf(type, key);
    const spelt = typeof key === "string" ? key : undefined;
    if (!found) {
      // An index signature, or the members that a mapped type makes of `string`.
      const receiverTypes = this.#receiverTypes.ofType(type, false);
      return receiverTypes.length === 0 ? [] : [{ name: undefined, declarations: [], receiverTypes, key: spelt }];
    }
    const property = checker.followAlias(found);
    const receiverTypes = this.#receiverTypes.ofProperty(type, key, checker.declarationsOf(found));
    const definitions = this.#ofBinding(property, receiverTypes, () => checker.typeOf(property), use);
    return definitions.map((it) => (it.declarations.length === 0 ? { ...it, key: spelt } : it));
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

    if (use === "access") return [own];
    if (!first || first.getSourceFile().isDeclarationFile || isFunctionOrClass(this.#project, first)) {
      if (use === "call" && first && isFunctionOrClass(this.#project, first)) return [own];
      // `declare const plus: typeof add` is `add`. But a library's `handler: Express.Handler` is not Express's.
      const named = this.#ofType[use](type()).filter(isNamed);
      if (first && isClass(syntax, first)) return [own, ...named, ...this.#ofFactory(first, own)];
      return [own, ...(first && use === "call" ? named.map((it) => ({ ...it, typeOf: own })) : named)];
    }

    const { initializer } = first as Partial<ts.VariableDeclaration>;
    const isParameter = first.kind === syntax.SyntaxKind.Parameter || syntax.isBindingElement(first);
    if (initializer && !isParameter && isFunctionValue(syntax, unwrap(syntax, initializer))) return [own];
    return [...this.#ofInitializer(first, use), ...this.#ofType[use](type()), own];
  }

  /** `new` on `class Lost extends Tagged("Lost") {}` runs a constructor that `Tagged` made. */
  #ofFactory(subclass: ts.ClassLikeDeclaration, { receiverTypes }: Definition): Definition[] {
    const { syntax } = this.#project;
    const seen = new Set<ts.Node>();
    for (let node: ts.Node | undefined = subclass; node && !seen.has(node);) {
      seen.add(node);
      if (isClass(syntax, node))
        node = node.members.some(syntax.isConstructorDeclaration) ? undefined : baseOf(syntax, node);
      else if (!syntax.isCallExpression(node)) node = declarationAt(this.#project, node) ?? valueOf(syntax, node);
      else {
        // `Class<Self>("Name")({ … })` is one factory.
        let factory = unwrap(syntax, node.expression);
        while (syntax.isCallExpression(factory)) factory = unwrap(syntax, factory.expression);
        return this.of(factory, "call").map((it) => withReceiverTypes(it, receiverTypes));
      }
    }
    return [];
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
        const key = declaration.propertyName ?? declaration.name;
        const { text } = key as Partial<ts.Identifier>;
        if (text === undefined) return [];
        const definitions = this.ofMember(checker.typeAt(declaration.parent), text, use);
        return syntax.isIdentifier(key) ? definitions : reachedBy(text, definitions);
      }
      return [];
    } finally {
      this.#following.delete(declaration);
    }
  }

  readonly #ofType = forEachUse((use) =>
    memoize((type: Type) =>
      inOrder(
        this.#alternatives(type).map((alternative): Definition[] => {
          if (use === "access") return [];
          const { syntax, checker } = this.#project;
          const binding = use === "new" ? checker.bindingOf(alternative) : undefined;
          // A class without a constructor has no signature of its own to find.
          const classes = binding ? checker.declarationsOf(binding).filter((node) => isClass(syntax, node)) : [];
          const declarations = [...classes, ...checker.signaturesOf(alternative, use)].map((it) => this.#ownerOf(it));
          return [...new Set(declarations)].map((declaration) => this.#ofSignature(declaration, alternative, use));
        }),
      ),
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
    // The apparent type of an intersection may have lost its alias.
    const isObject = (part: Type): boolean => checker.shapeOf(part) !== "other";
    if (shape === "intersection" && checker.aliasOf(type) && checker.partsOf(type).every(isObject)) return [type];
    const apparent = checker.apparentTypeOf(type);
    if (shape === "intersection")
      return checker.shapeOf(apparent) === "union" ? this.#alternatives(apparent) : [apparent];
    return apparent === type ? [] : this.#alternatives(apparent);
  }
}

/** Each compiler has its own order for the members of a union, and a label must not depend on it. */
function inOrder(alternatives: readonly (readonly Definition[])[]): Definition[] {
  const placeOf = ([first]: readonly Definition[]): string =>
    [first?.declarations[0], first?.receiverTypes[0]?.declaration]
      .map((node) => (node ? `${node.getSourceFile().fileName}:${String(node.pos).padStart(10)}` : ""))
      .join();
  return alternatives.toSorted((a, b) => compareText(placeOf(a), placeOf(b))).flat();
}

function withReceiverTypes(definition: Definition, more: readonly ReceiverType[]): Definition {
  return { ...definition, receiverTypes: [...definition.receiverTypes, ...more] };
}

function reachedBy(literalKey: string, definitions: readonly Definition[]): Definition[] {
  return definitions.map((definition) => ({ ...definition, literalKey }));
}

function isNamed(definition: Definition): boolean {
  return definition.name !== undefined;
}

function forEachUse<Value>(create: (use: Use) => Value): Record<Use, Value> {
  return { call: create("call"), new: create("new"), access: create("access") };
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
