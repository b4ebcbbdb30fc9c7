// Whether a definition is a module's.
import type ts from "typescript";
import { isClass, isFunctionValue, unwrap } from "../../compiler/syntax.js";
import { memoize } from "../../shared/memoize.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { anchorOf, type Callee } from "./callee.js";
import type { Definition, Definitions } from "./definitions.js";
import { isOfClass } from "./declared-path.js";
import { declarationAt, initializerOf, iteratedBy, readOf } from "./values.js";

const MOST_STEPS = 40;

export class Belonging {
  readonly #lookups: Lookups;
  readonly #definitions: Definitions;

  constructor(lookups: Lookups, definitions: Definitions) {
    this.#lookups = lookups;
    this.#definitions = definitions;
  }

  /** The module declares, exports or inherits it. */
  isOwned({ declarations, receiverTypes }: Definition, module: Module): boolean {
    const owns = this.owns(module);
    return declarations.some(owns) || receiverTypes.some(({ declaration, provides }) => provides && owns(declaration));
  }

  /** A package owns what its subpaths export too. */
  readonly owns = memoize((module: Module) =>
    memoize(
      (declaration: ts.Node): boolean =>
        module.owns(declaration) ||
        (this.#lookups.locations.of(declaration).package !== undefined &&
          this.#lookups.entries.subpathsOf(module).some((it) => it.exports().declarations.has(declaration))),
    ),
  );

  /** The object is the module's, and only its interface is that of a dependency. A class has code, and stays its own. */
  isBorrowed(callee: Callee, definition: Definition, module: Module): boolean {
    const { project, locations, modules } = this.#lookups;
    const anchor = anchorOf(definition);
    const location = anchor && locations.of(anchor);
    const lender = location?.package;
    if (!lender || lender.name === "node" || location.isGlobal || callee.use === "new") return false;
    if (definition.receiverTypes.length === 0 || !module.dependsOn(lender)) return false;
    if (definition.receiverTypes.some(({ declaration }) => isOfClass(project, declaration))) return false;
    // A parameter has no origin. Then it is enough that the user gets nothing but types from the dependency.
    return (
      this.#comesFrom(callee.node, module) ??
      (module.package?.name === module.names[0] && modules.imported(lender.name).every(this.hasOnlyTypes))
    );
  }

  readonly hasOnlyTypes = memoize((module: Module): boolean => {
    const { syntax } = this.#lookups.project;
    // A constant in capitals is data.
    const isCode = (node: ts.Node): boolean =>
      isClass(syntax, node) ||
      syntax.isFunctionDeclaration(node) ||
      (syntax.isVariableDeclaration(node) && /[a-z]/.test(node.name.getText()));
    return module.package !== undefined && ![...module.exports().declarations.keys()].some(isCode);
  });

  /** Follows a value back to the library that handed it out. No answer if the trail ends in the user's code. */
  #comesFrom(callee: ts.Expression, module: Module): boolean | undefined {
    const { syntax, checker } = this.#lookups.project;
    const owns = this.owns(module);
    let node: ts.Node | undefined = callee;
    for (let steps = 0; node && steps < MOST_STEPS; steps++, node = this.#before(node)) {
      const { package: declaring, isGlobal } = this.#lookups.locations.of(node);
      if (owns(node) && (declaring || !syntax.isExpression(node))) return true;
      if (declaring && !isGlobal && node.getSourceFile() !== callee.getSourceFile()) return false;
      const read = readOf(syntax, node);
      if (!read) continue;
      if (this.#definitions.typesOf(read.object).some(({ declaration }) => owns(declaration))) return true;
      const members =
        read.key === undefined ? [] : this.#definitions.ofMember(checker.typeAt(read.object), read.key, "call");
      if (members.some(({ declarations }) => declarations.some(owns))) return true;
    }
    return undefined;
  }

  #before(node: ts.Node): ts.Node | undefined {
    const { project } = this.#lookups;
    const { syntax } = project;
    if (syntax.isIdentifier(node)) return declarationAt(project, node);
    if (syntax.isCallExpression(node) || syntax.isNewExpression(node) || syntax.isAwaitExpression(node)) {
      return unwrap(syntax, node.expression);
    }
    const read = readOf(syntax, node);
    if (read) return read.from.kind === syntax.SyntaxKind.ThisKeyword ? declarationAt(project, node) : read.from;
    // The parameter of a callback comes from the function that was given it.
    if (node.kind === syntax.SyntaxKind.Parameter) {
      const { parent } = node;
      return isFunctionValue(syntax, parent) && syntax.isCallExpression(parent.parent) ? parent.parent : undefined;
    }
    return iteratedBy(syntax, node) ?? initializerOf(syntax, node);
  }
}
