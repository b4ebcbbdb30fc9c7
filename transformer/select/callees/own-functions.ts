// Finds out that a callee is a function which the user wrote, whatever type it is held under.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import { descendants, isAccess, isClass, isFunctionValue, isWrapper, nameOf, unwrap } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Locations } from "../ownership/locations.js";
import { declarationAt, initializerOf, iteratedBy, readOf } from "./values.js";

/** The functions, classes and literals that a value can be. None if it can be anything else. */
type Values = readonly ts.Node[] | undefined;

/** Ends circles, and keeps a long chain cheap. */
const MOST_STEPS = 100;
const ADDS_ELEMENTS = /^(push|unshift|splice|fill)$/;

export class OwnFunctions {
  readonly #project: Project;
  readonly #locations: Locations;
  #stepsLeft = 0;
  #caller: ts.SourceFile | undefined;

  constructor({ project, locations }: Lookups) {
    this.#project = project;
    this.#locations = locations;
  }

  /** The user's function that the callee is. Where there is any doubt, none. */
  behind(callee: ts.Expression): ts.Node | undefined {
    this.#stepsLeft = MOST_STEPS;
    this.#caller = callee.getSourceFile();
    const values = this.#valuesOf(callee);
    return values?.every((value) => this.#bodyOf(value)) ? values[0] : undefined;
  }

  #valuesOf(start: ts.Node | undefined): Values {
    const { syntax } = this.#project;
    if (!start || this.#stepsLeft-- <= 0) return undefined;
    const node = unwrap(syntax, start as ts.Expression);
    if (this.#isPassedOff(node)) return undefined;
    const isLiteral = syntax.isObjectLiteralExpression(node) || syntax.isArrayLiteralExpression(node);
    if (isLiteral || isClass(syntax, node) || this.#bodyOf(node)) return [node];
    if (syntax.isIdentifier(node)) return this.#heldBy(declarationAt(this.#project, node));
    if (syntax.isConditionalExpression(node)) return this.#ofAll([node.whenTrue, node.whenFalse]);
    // An instance stands for its class, as both have the members that are written in it.
    if (syntax.isNewExpression(node) || syntax.isAwaitExpression(node)) return this.#valuesOf(node.expression);
    if (syntax.isCallExpression(node))
      return this.#ofAll(this.#valuesOf(node.expression)?.flatMap((it) => this.#resultsOf(it)));

    const read = readOf(syntax, node);
    if (!read) return this.#heldBy(node);
    if (read.from.kind === syntax.SyntaxKind.ThisKeyword) return this.#heldBy(declarationAt(this.#project, node));
    const members = this.#membersOf(this.#valuesOf(read.from), read.key);
    return members && read.key !== undefined && this.#isWritten(read.key, node) ? undefined : members;
  }

  /** `{ … } as Jar` and `mine as never as typeof fill` are stand-ins, and are taken at their word. */
  #isPassedOff(value: ts.Node): boolean {
    const { syntax, checker } = this.#project;
    const assertions: ts.Node[] = [];
    for (let outer = value.parent; isWrapper(syntax, outer); outer = outer.parent) {
      if (syntax.isAsExpression(outer)) assertions.push(outer);
    }
    if (syntax.isIdentifier(value)) return assertions.length > 1;
    const last = syntax.isObjectLiteralExpression(value) ? assertions.at(-1) : undefined;
    const binding = last && checker.bindingOf(checker.typeAt(last));
    return binding !== undefined && checker.declarationsOf(binding).some((it) => isClass(syntax, it));
  }

  #heldBy(declaration: ts.Node | undefined): Values {
    const { syntax } = this.#project;
    if (!declaration || declaration.getSourceFile().isDeclarationFile) return undefined;
    if (this.#locations.of(declaration).package) return undefined;
    if (isClass(syntax, declaration) || this.#bodyOf(declaration)) return [declaration];

    const values = this.#firstValuesOf(declaration);
    const name = values && nameOf(syntax, declaration);
    return name !== undefined && this.#isWritten(name, declaration) ? undefined : values;
  }

  #firstValuesOf(declaration: ts.Node): Values {
    const { syntax } = this.#project;
    if (syntax.isBindingElement(declaration))
      return declaration.dotDotDotToken ? undefined : this.#valuesOf(declaration);
    if (syntax.isExportAssignment(declaration)) return this.#valuesOf(declaration.expression);
    if (syntax.isShorthandPropertyAssignment(declaration)) {
      const { checker } = this.#project;
      const binding = checker.shorthandValueOf(declaration);
      return this.#heldBy(binding && checker.declarationsOf(checker.followAlias(binding))[0]);
    }
    if (declaration.kind === syntax.SyntaxKind.Parameter) return undefined;
    const list = iteratedBy(syntax, declaration);
    return list ? this.#membersOf(this.#valuesOf(list), undefined) : this.#valuesOf(initializerOf(syntax, declaration));
  }

  /** Without a key, any of them. */
  #membersOf(objects: Values, key: string | undefined): Values {
    const { syntax } = this.#project;
    const membersOf = (object: ts.Node): (ts.Node | undefined)[] => {
      if (syntax.isArrayLiteralExpression(object)) return /^\d*$/.test(key ?? "") ? [...object.elements] : [];
      if (isClass(syntax, object))
        return object.members.filter((it) => key !== undefined && nameOf(syntax, it) === key);
      if (!syntax.isObjectLiteralExpression(object)) return [];
      // A spread may bring any member, unless that is written after it.
      const last = object.properties.findLast((it) => [key, undefined].includes(nameOf(syntax, it)));
      return key === undefined ? [...object.properties] : [last];
    };
    return this.#ofAll(objects?.map(membersOf).flatMap((members) => (members.length > 0 ? members : [undefined])));
  }

  #ofAll(nodes: readonly (ts.Node | undefined)[] | undefined): Values {
    const found: ts.Node[] = [];
    for (const node of nodes ?? []) {
      const values = this.#valuesOf(node);
      if (!values) return undefined;
      found.push(...values);
    }
    return found.length > 0 ? found : undefined;
  }

  #bodyOf(node: ts.Node): ts.Node | undefined {
    const { syntax } = this.#project;
    const isFunction =
      isFunctionValue(syntax, node) || syntax.isFunctionDeclaration(node) || syntax.isMethodDeclaration(node);
    return isFunction ? node.body : undefined;
  }

  readonly #resultsOf = memoize((callee: ts.Node): (ts.Node | undefined)[] => {
    const { syntax } = this.#project;
    const body = this.#bodyOf(callee);
    if (!body || !syntax.isBlock(body)) return [body];
    const returns = descendants(body, (node) => !syntax.isFunctionLike(node)).filter(syntax.isReturnStatement);
    return returns.map(({ expression }) => expression);
  });

  #isWritten(name: string, near: ts.Node): boolean {
    return [near.getSourceFile(), this.#caller].some((file) => file && this.#namesWrittenIn(file).has(name));
  }

  /** The variables and members that a file assigns or adds to. Namesakes count too, which errs on the side of weaving. */
  readonly #namesWrittenIn = memoize((file: ts.SourceFile): ReadonlySet<string | undefined> => {
    const { syntax } = this.#project;
    const { FirstAssignment, LastAssignment } = syntax.SyntaxKind;
    const targets = descendants(file).flatMap((node): ts.Node[] => {
      if (isAccess(syntax, node)) return ADDS_ELEMENTS.test(nameOf(syntax, node) ?? "") ? [node.expression] : [];
      if (syntax.isCallExpression(node))
        return nameOf(syntax, node.expression) === "assign" ? node.arguments.slice(0, 1) : [];
      if (!syntax.isBinaryExpression(node)) return [];
      const { kind } = node.operatorToken;
      if (kind < FirstAssignment || kind > LastAssignment) return [];
      if (syntax.isPropertyAccessExpression(node.left)) return [node.left];
      return descendants(node.left);
    });
    return new Set(targets.map((node) => (syntax.isIdentifier(node) ? node.text : nameOf(syntax, node))));
  });
}
