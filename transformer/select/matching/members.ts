// Decides whether rules select a callee, and writes its member row.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import { isExported, nameOf, type Syntax } from "../../compiler/syntax.js";
import { unique } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import { isAugmentation } from "../ownership/augmentations.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import type { ReceiverType } from "../ownership/receiver-types.js";
import type { Rule } from "../rules/rules.js";
import { Belonging } from "../callees/belonging.js";
import { anchorOf, type Callee } from "../callees/callee.js";
import { type Definition, Definitions } from "../callees/definitions.js";
import { isParameter } from "../callees/declared-path.js";
import { chooseHome } from "../names/home.js";
import { literalKeysOf } from "../callees/literal-keys.js";
import { type Names, Naming } from "../names/naming.js";
import { OwnFunctions } from "../callees/own-functions.js";

export interface Match {
  readonly member: MemberRow;
  readonly rules: readonly Rule[];
  /** Those of its names that came from literals. Rules see them, and the emitted table does not. */
  readonly literalKeys?: readonly string[];
}

const UNKNOWN: Definition = { name: undefined, declarations: [], receiverTypes: [] };

export class Callees {
  readonly definitions: Definitions;
  readonly #lookups: Lookups;
  readonly #belonging: Belonging;
  readonly #naming: Naming;
  readonly #ownFunctions: OwnFunctions;

  constructor(lookups: Lookups) {
    this.#lookups = lookups;
    this.definitions = new Definitions(lookups.project, lookups.locations);
    this.#belonging = new Belonging(lookups, this.definitions);
    this.#naming = new Naming(lookups, this.#belonging);
    this.#ownFunctions = new OwnFunctions(lookups);
  }

  /** `imported` are further modules to name in the member row, so that `advise` can find the site by them. */
  match(callee: Callee, rules: readonly Rule[], imported: () => readonly Module[]): Match | undefined {
    const match = this.#match(callee, rules, imported);
    const isByType = match && callee.use === "call" && callee.definitions.some((it) => this.#isOfLibrary(it));
    const own = isByType ? this.#ownFunctions.behind(callee.node) : undefined;
    return own ? this.#match(this.#asOwn(callee, own), rules, imported) : match;
  }

  #match(callee: Callee, rules: readonly Rule[], imported: () => readonly Module[]): Match | undefined {
    const { locations } = this.#lookups;
    const definitions = callee.definitions.length > 0 ? callee.definitions : [UNKNOWN];
    const belongs = (definition: Definition, module: Module, rule?: Rule): boolean =>
      this.#belonging.isOwned(definition, module) ||
      callee.isClaimedBy(module, rule) ||
      this.#belonging.isBorrowed(callee, definition, module);
    const namesOf = memoize((definition: Definition): Names => {
      const wrapped = rules.flatMap((rule) =>
        rule.module && belongs(definition, rule.module, rule) ? rule.module : [],
      );
      const isOpen = rules.some(({ module }) => !module);
      const home = chooseHome(this.#lookups, this.#belonging, { definition, wrapped, isOpen, belongs });
      return this.#naming.of(callee, definition, home, wrapped);
    });
    const fits = (rule: Rule, definition: Definition): boolean => {
      if (rule.module && !belongs(definition, rule.module, rule)) return false;
      if (rule.isDeclaredIn && !this.#isDeclaredIn(definitions, rule.isDeclaredIn)) return false;
      const { name, aliases, classes } = namesOf(definition);
      if (rule.className !== undefined && !classes.includes(rule.className)) return false;
      // A computed name cannot be held against the patterns until the call is made.
      return name === undefined || rule.matchesMember(name, aliases);
    };

    const matched = rules.filter((rule) => definitions.some((definition) => fits(rule, definition)));
    const definition = this.#mostTelling(definitions, matched, fits);
    if (!definition || definition.declarations.some((node) => locations.isOurs(node))) return undefined;

    const selecting = matched.flatMap((rule) => (rule.module && fits(rule, definition) ? rule.module : []));
    const owners = [...rules.flatMap(({ module }) => module ?? []), ...imported()].filter((module) =>
      definitions.some((it) => belongs(it, module)),
    );
    const declaring = [definition, ...definitions].flatMap((it) => anchorOf(it) ?? []);
    const modules = [
      ...declaring.map((node) => locations.moduleNameOf(node)),
      ...[...selecting, ...owners].flatMap(({ names }) => names),
    ];
    // A rule may find `plus` by the `add` that it has its type from. That does not rename it.
    const { typeOf } = definition;
    const isRenamed = typeOf && selecting.every((module) => belongs(typeOf, module));
    const shown = isRenamed ? typeOf : definition;
    // What the user has added to a library's types goes by the user's file, even if its type is one of the library's.
    const added = (shown.name === undefined ? definitions : [shown]).find((it) => this.#augmentingFile(it));
    const names = namesOf(added ?? shown);
    const labelled = { ...names, modules: [(added && this.#augmentingFile(added)) ?? [], names.modules].flat() };
    const literalKeys = literalKeysOf(this.#lookups.project.syntax, callee);
    return { member: toRow(labelled, namesOf(definition), modules), rules: matched, literalKeys };
  }

  /** The most telling declaration decides: `const log = console.log` declares no function, and nor does a parameter. */
  #isDeclaredIn(definitions: readonly Definition[], matches: (fileName: string) => boolean): boolean {
    const { syntax } = this.#lookups.project;
    const declaration = definitions.find(({ declarations }) => declarations.length > 0)?.declarations[0];
    if (!declaration || !matches(declaration.getSourceFile().fileName)) return false;
    const isTakenIn = [declaration, declaration.parent].some((node) => isParameter(syntax, node));
    const isUnknown =
      syntax.isVariableDeclaration(declaration) && !this.#ownFunctions.behind(declaration.name as ts.Expression);
    return !isTakenIn && !isUnknown && !syntax.isBindingElement(declaration);
  }

  #augmentingFile({ declarations }: Definition): string | undefined {
    const [first] = declarations;
    if (!first || !declarations.every((node) => isAugmentation(this.#lookups, node))) return undefined;
    return this.#lookups.locations.pathName(first.getSourceFile().fileName);
  }

  /** The first that fits. But a module's `export const greet: Handler` is `greet`, though its type comes first. */
  #mostTelling(
    definitions: readonly Definition[],
    rules: readonly Rule[],
    fits: (rule: Rule, definition: Definition) => boolean,
  ): Definition | undefined {
    const { project, locations } = this.#lookups;
    const isSelected = (definition: Definition): boolean => rules.some((rule) => fits(rule, definition));
    const first = definitions.find((it) => anchorOf(it) && isSelected(it)) ?? definitions.find(isSelected);
    const signature = first?.name === undefined && first?.key === undefined ? first?.declarations[0] : undefined;
    if (!signature) return first;
    const named = definitions.find((it) => {
      const [declaration] = it.declarations;
      if (it.name === undefined || !declaration || !isOffered(project.syntax, declaration)) return false;
      const isBeside = locations.of(declaration).package === locations.of(signature).package;
      return rules.some((rule) => (rule.module !== undefined || isBeside) && fits(rule, it));
    });
    return named ?? first;
  }

  #isOfLibrary(definition: Definition): boolean {
    const anchor = anchorOf(definition);
    const location = anchor && this.#lookups.locations.of(anchor);
    return location !== undefined && (location.package !== undefined || location.isDefaultLibrary);
  }

  #asOwn(callee: Callee, own: ts.Node): Callee {
    const { syntax } = this.#lookups.project;
    const declaration =
      nameOf(syntax, own) === undefined && nameOf(syntax, own.parent) !== undefined ? own.parent : own;
    const written = {
      name: callee.spelling && nameOf(syntax, declaration),
      declarations: [declaration],
      receiverTypes: [],
    };
    const kept = callee.definitions
      .filter((it) => !this.#isOfLibrary(it))
      .map((it) => ({ ...it, receiverTypes: it.receiverTypes.map((type) => this.#unlessOfLibrary(type)) }));
    return { ...callee, definitions: [...kept, written] };
  }

  #unlessOfLibrary(type: ReceiverType): ReceiverType {
    return this.#lookups.locations.of(type.declaration).package ? { ...type, provides: false } : type;
  }
}

/** A member or an export, as opposed to a local. */
function isOffered(syntax: Syntax, declaration: ts.Node): boolean {
  if (syntax.isVariableDeclaration(declaration)) return isExported(syntax, declaration);
  return declaration.kind !== syntax.SyntaxKind.Parameter && !syntax.isBindingElement(declaration);
}

/** Trailing fields that say nothing are left out. */
function toRow(shown: Names, found: Names, otherModules: readonly string[]): MemberRow {
  const name = shown.name ?? "";
  const modules = unique([...shown.modules, ...found.modules, ...otherModules]);
  const classes = unique([...shown.classes, ...found.classes]);
  const aliases = unique([...shown.aliases, found.name ?? name, ...found.aliases]).filter((alias) => alias !== name);
  const listed = classes.some(Boolean) ? classes : [];
  if (aliases.length > 0) return [name, modules, listed, shown.isExport ? 1 : undefined, aliases];
  if (shown.isExport) return [name, modules, listed, 1];
  return listed.length > 0 ? [name, modules, listed] : [name, modules];
}
