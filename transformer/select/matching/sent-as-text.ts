// A function whose text runs in a page or a worker would not find the runtime there. This follows a function through its
// file, to a parameter whose type says that its text is wanted.
import type ts from "typescript";
import type { Project } from "../../compiler/project.js";
import {
  alternativesOf,
  descendants,
  findAncestor,
  isFunctionValue,
  isWrapper,
  lastNameOf,
  nameOf,
} from "../../compiler/syntax.js";
import { groupBy } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import { TextParameters } from "./text-parameters.js";
import { declarationAt } from "../callees/values.js";

const finders = new WeakMap<Project, SentFunctions>();

/** Whether the node lies in such a function. */
export function isSentAsText(project: Project, node: ts.Node): boolean {
  const finder = finders.get(project) ?? new SentFunctions(project);
  finders.set(project, finder);
  return findAncestor(node, (it) => project.syntax.isFunctionLike(it) && finder.isSent(it)) !== undefined;
}

class SentFunctions {
  readonly #project: Project;
  readonly #parameters: TextParameters;

  constructor(project: Project) {
    this.#project = project;
    this.#parameters = new TextParameters(project);
  }

  readonly isSent = memoize((start: ts.Node): boolean => {
    const { syntax } = this.#project;
    const values = new Set(isFunctionValue(syntax, start) ? [start] : this.#readsOf(start));
    for (const value of values) {
      const whole = this.#wholeOf(value);
      const { parent } = whole;
      if (syntax.isCallExpression(parent) || syntax.isNewExpression(parent)) {
        const index = parent.arguments?.indexOf(whole as ts.Expression) ?? -1;
        if (index >= 0 && this.#parameters.takesText(parent, index)) return true;
      } else if (this.#isHolder(parent) && parent.initializer === whole) {
        for (const read of this.#readsOf(parent)) values.add(read);
      }
    }
    return false;
  });

  /** The outermost expression that can have this value: `(wet ? drain : water) as Job`. */
  #wholeOf(value: ts.Node): ts.Node {
    const { syntax } = this.#project;
    const passesOn = (node: ts.Node): boolean =>
      isWrapper(syntax, node) ||
      ((syntax.isConditionalExpression(node) || syntax.isBinaryExpression(node)) &&
        alternativesOf(syntax, node).includes(value as ts.Expression));
    let whole = value;
    while (passesOn(whole.parent)) whole = whole.parent;
    return whole;
  }

  #isHolder(node: ts.Node): node is ts.VariableDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration {
    const { syntax } = this.#project;
    return (
      syntax.isVariableDeclaration(node) || syntax.isPropertyAssignment(node) || syntax.isPropertyDeclaration(node)
    );
  }

  #readsOf(declaration: ts.Node): ts.Node[] {
    const name = nameOf(this.#project.syntax, declaration);
    const namesakes = name ? (this.#handedOnIn(declaration.getSourceFile()).get(name) ?? []) : [];
    return namesakes.filter((read) => {
      const found = declarationAt(this.#project, read);
      // The first of a function's overloads stands for it.
      return found === declaration || (found?.kind === declaration.kind && found.parent === declaration.parent);
    });
  }

  /** The arguments and initial values of a file, by their last name. Most functions are not among them, and cost no type. */
  readonly #handedOnIn = memoize((file: ts.SourceFile) => {
    const { syntax } = this.#project;
    const values = descendants(file).flatMap((node): readonly ts.Expression[] => {
      if (syntax.isCallExpression(node) || syntax.isNewExpression(node)) return [...(node.arguments ?? [])];
      return this.#isHolder(node) && node.initializer ? [node.initializer] : [];
    });
    return groupBy(
      values.flatMap((value) => alternativesOf(syntax, value)),
      (value) => lastNameOf(syntax, value),
    );
  });
}
