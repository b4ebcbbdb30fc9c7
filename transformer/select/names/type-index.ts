// What a module's declarations say about one of its types: its aliases, its namesakes, and the property that holds it.
import path from "node:path";
import type ts from "typescript";
import { childrenOf, isClass, nameOf } from "../../compiler/syntax.js";
import { groupBy, unique } from "../../shared/groups.js";
import { lazy, memoize } from "../../shared/memoize.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { stemOf } from "../ownership/subpaths.js";
import {
  heldType,
  isNamedType,
  membersOf,
  partsOf,
  referenceOf,
  resolveReference,
} from "../ownership/written-types.js";

/** A property that is named after its type: `user: UserDelegate`. */
interface Branch {
  readonly holder: ts.Node;
  readonly keys: readonly string[];
  readonly reference: ts.Identifier;
  readonly suffix: string;
}

/** Looks by name first, so that the checker is asked only about the few that might fit. */
export class TypeIndex {
  readonly #lookups: Lookups;
  readonly #module: Module;

  constructor(lookups: Lookups, module: Module) {
    this.#lookups = lookups;
    this.#module = module;
  }

  /** The exported aliases that stand for the type: `type Db = Database<Schema>`. */
  readonly aliasesOf = memoize((type: ts.Node): readonly ts.TypeAliasDeclaration[] => {
    const { syntax } = this.#lookups.project;
    const namesakes = this.#aliases().get(nameOf(syntax, type) ?? "") ?? [];
    return namesakes.filter((alias) => this.#refersTo(referenceOf(syntax, alias.type), type));
  });

  /** The type that is made of this one, and has its name less a word. A class counts only if its name says so. */
  wholeOf(type: ts.Node, name: string): ts.Node | undefined {
    const { syntax, checker } = this.#lookups.project;
    const affixes = isClass(syntax, type) ? [/^(Base|Abstract)(?=[A-Z])/, /Base$/] : [/^[A-Z][a-z]*/, /[A-Z][a-z]*$/];
    const stems = affixes.map((affix) => name.replace(affix, "")).filter((stem) => stem !== name && stem !== "");
    const candidates = stems.flatMap((stem) => [
      ...(this.#typesIn(type.parent).get(stem) ?? []),
      ...this.#module
        .exports()
        .named(stem)
        .flatMap((binding) => checker.declarationsOf(binding)),
    ]);
    return candidates.find((it) => partsOf(syntax, it).some((part) => this.#refersTo(part, type)));
  }

  readonly #typesIn = memoize((scope: ts.Node) => {
    const { syntax } = this.#lookups.project;
    return groupBy(
      childrenOf(scope).filter((node) => isNamedType(syntax, node)),
      (node) => nameOf(syntax, node),
    );
  });

  /** `["chat", "completions"]`, for a type that is there to be one branch of a client. */
  readonly branchOf = memoize((type: ts.Node): readonly string[] | undefined => {
    const keys: string[] = [];
    const seen = new Set<ts.Node>();
    for (let branch = this.#holding(type); branch && !seen.has(branch.holder); branch = this.#holding(branch.holder)) {
      seen.add(branch.holder);
      keys.unshift(...branch.keys);
    }
    return keys.length > 0 ? keys : undefined;
  });

  /** What tells a type that is not exported from the others of its name in the package: its file, or its folder. */
  readonly qualifierOf = memoize((type: ts.Node): string | undefined => {
    const { syntax } = this.#lookups.project;
    const name = nameOf(syntax, type);
    const file = type.getSourceFile();
    if (name === undefined || type.parent !== file) return undefined;
    const declaresIt = new RegExp(
      `^(export |declare |abstract )*(class|interface) ${name.replaceAll("$", "\\$")}\\b`,
      "m",
    );
    const segmentsOf = ({ fileName }: ts.SourceFile): string[] => stemOf(fileName).split(path.posix.sep).reverse();
    const others = this.#files()
      .filter((other) => other !== file && declaresIt.test(other.text))
      .map(segmentsOf);
    return others.length === 0 ? undefined : segmentsOf(file).find((part, at) => others.every((it) => it[at] !== part));
  });

  #holding(type: ts.Node): Branch | undefined {
    const { syntax } = this.#lookups.project;
    const namesakes = this.#branches().get(nameOf(syntax, type) ?? "") ?? [];
    const holding = namesakes.filter(({ reference }) => this.#refersTo(reference, type));
    const [branch] = holding;
    if (!branch || unique(holding.map(({ keys }) => keys.join())).length > 1) return undefined;
    const hasSiblings = this.#branchesIn(branch.holder).filter(({ suffix }) => suffix === branch.suffix).length > 1;
    const isAtTop = this.#module
      .exports()
      .pathsOf(type)
      .some(({ length }) => length === 1);
    // `socket: Socket` proves nothing. It takes two of: a suffix, siblings that share it, and no name to import.
    return [branch.suffix !== "", hasSiblings, !isAtTop].filter(Boolean).length > 1 ? branch : undefined;
  }

  #refersTo(reference: ts.Identifier | undefined, type: ts.Node): boolean {
    return reference !== undefined && resolveReference(this.#lookups.project, reference).includes(type);
  }

  readonly #types = lazy(() => [...this.#module.exports().declarations.keys(), ...this.#module.adopted()]);

  readonly #aliases = lazy(() => {
    const { syntax } = this.#lookups.project;
    return groupBy(this.#types().filter(syntax.isTypeAliasDeclaration), (alias) => {
      const name = referenceOf(syntax, alias.type)?.text;
      return name && (this.#renamedIn(alias.getSourceFile()).get(name) ?? name);
    });
  });

  /** `Base` for the `B` of `import { Base as B }`. */
  readonly #renamedIn = memoize((file: ts.SourceFile) => {
    const { syntax } = this.#lookups.project;
    const specifiers = file.statements.filter(syntax.isImportDeclaration).flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      return bindings && syntax.isNamedImports(bindings) ? [...bindings.elements] : [];
    });
    return new Map(specifiers.map(({ name, propertyName }) => [name.text, propertyName?.text]));
  });

  readonly #branches = lazy(() => {
    const { syntax } = this.#lookups.project;
    const holders = this.#types().filter((node) => isNamedType(syntax, node) && !syntax.isTypeAliasDeclaration(node));
    return groupBy(holders.flatMap(this.#branchesIn), ({ reference }) => reference.text);
  });

  readonly #branchesIn = memoize((holder: ts.Node): Branch[] => {
    const { syntax } = this.#lookups.project;
    const within = (node: ts.Node, outer: readonly string[]): Branch[] =>
      membersOf(syntax, node).flatMap((member) => {
        const type = heldType(syntax, member);
        const key = type && nameOf(syntax, member);
        if (!type || key === undefined) return [];
        const keys = [...outer, key];
        const reference = referenceOf(syntax, type);
        if (!reference) return within(type, keys);
        const suffix = reference.text.slice(key.length);
        const isNamedAfter = reference.text.toLowerCase().startsWith(key.toLowerCase()) && !/^[a-z]/.test(suffix);
        return isNamedAfter ? { holder, keys, reference, suffix } : [];
      });
    return within(holder, []);
  });

  readonly #files = lazy(() => {
    const { project, locations } = this.#lookups;
    const own = this.#module.package;
    const fileNames = project
      .fileNames()
      .filter((it) => own && it.startsWith(own.directory) && locations.packageOf(it) === own);
    return fileNames.flatMap((fileName) => project.sourceFile(fileName) ?? []);
  });
}
