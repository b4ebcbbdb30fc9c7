// What to call one function, class or type that stands at the top of a module or a namespace.
import type ts from "typescript";
import { nameOf } from "../../compiler/syntax.js";
import { unique } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import { isPath } from "../../shared/paths.js";
import type { PublicName } from "../ownership/entries.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { packageNameOf } from "../ownership/packages.js";
import { typeName } from "../ownership/receiver-types.js";
import { isNamedType } from "../ownership/written-types.js";
import { TypeIndex } from "./type-index.js";

export interface Title {
  /** The package or subpath to show. */
  readonly entry: string | undefined;
  /** The namespaces to show before the name. */
  readonly qualifiers: readonly string[];
  readonly name: string | undefined;
  /** Users can import it, under a name that is meant for them. */
  readonly isPublic: boolean;
  /** It is the module's default export, and has no other name. */
  readonly isDefault: boolean;
  /** All that a selector may call it, the entries that offer it, and the namespaces that it is in. */
  readonly names: readonly string[];
  readonly entries: readonly string[];
  readonly namespaces: readonly string[];
}

interface Alias extends PublicName {
  /** It is the type itself, and not one instance of a generic. */
  readonly isExact: boolean;
}

export class PublicNames {
  readonly #lookups: Lookups;

  constructor(lookups: Lookups) {
    this.#lookups = lookups;
  }

  readonly titleIn = memoize((home: Module | undefined) =>
    memoize((declaration: ts.Node): Title => {
      const { project, locations, entries } = this.#lookups;
      const isType = isNamedType(project.syntax, declaration);
      const declared = isType ? typeName(project, locations, declaration) : nameOf(project.syntax, declaration);
      const exported = home ? entries.namesOf(home)(declaration) : [];
      const aliased = home && isType ? this.#aliasesOf(home, declaration) : [];
      const best = bestOf([...aliased.filter((it) => standsIn(it, exported, declared)), ...exported], declared);
      const all = [...exported, ...aliased];

      const isDefault = best !== undefined && lastOf(best) === "default";
      const ofEntry = all
        .filter((it) => lastOf(it) === "default" && !isPath(it.entry))
        .map(({ entry }) => identifierOf(entry));
      const name =
        best && !isDefault ? lastOf(best) : tidy(declared, isDefault ? (ofEntry[0] ?? "default") : undefined);
      const offered =
        best && (isType ? entries.shallowEntryOf(best.module, declaration, best.entry) : shownEntry(best, name));
      const entry = offered ?? (home && entries.entryOf(home)(declaration));
      return {
        entry,
        qualifiers: this.#qualifiersOf(declaration, home, best),
        name,
        isPublic: best !== undefined && !isPrivate(lastOf(best)),
        isDefault,
        names: unique([name ?? [], all.map(lastOf), ofEntry, best && !isDefault ? [] : (declared ?? [])].flat()),
        entries: unique([entry ?? [], all.map((it) => it.entry)].flat()),
        namespaces: unique(exported.map(namespacesOf).flatMap((path) => [path.join("."), path.at(-1) ?? ""])).filter(
          Boolean,
        ),
      };
    }),
  );

  /** The path of properties that stands for a type, if it is a branch of a client. */
  branchOf(home: Module | undefined, type: ts.Node): readonly string[] | undefined {
    return home && this.#indexOf(this.#offering(home, type)).branchOf(type);
  }

  /** `Stats` for `StatsBase`, and `Router` for `IRouter`: the type that users know, of which this is only a part. */
  readonly wholeIn = memoize((home: Module) =>
    memoize((type: ts.Node): ts.Node | undefined => {
      const main = home.package && this.#lookups.modules.named(packageNameOf(home.names[0]));
      const name = this.titleIn(home)(type).name ?? "";
      return unique([this.#offering(home, type), main ?? home]).flatMap(
        (it) => this.#indexOf(it).wholeOf(type, name) ?? [],
      )[0];
    }),
  );

  #aliasesOf(home: Module, type: ts.Node): Alias[] {
    if (this.#lookups.locations.of(type).isDefaultLibrary) return [];
    const aliases = unique([this.#offering(home, type), home]).flatMap((it) => this.#indexOf(it).aliasesOf(type));
    return aliases.flatMap((alias) => {
      const isExact = (alias.type as ts.TypeReferenceNode).typeArguments === undefined;
      return this.#lookups.entries
        .namesOf(home)(alias)
        .map((name) => ({ ...name, isExact }));
    });
  }

  #offering(home: Module, type: ts.Node): Module {
    return this.#lookups.entries.namesOf(home)(type)[0]?.module ?? home;
  }

  /** A function is known with its namespace. A type needs that only where another has its name. */
  #qualifiersOf(declaration: ts.Node, home: Module | undefined, best: PublicName | undefined): readonly string[] {
    const { syntax, checker } = this.#lookups.project;
    if (!isNamedType(syntax, declaration))
      return best ? namespacesOf(best) : enclosingNamespaces(this.#lookups, declaration);
    if (!best) return [(home && this.#indexOf(home).qualifierOf(declaration)) ?? []].flat();
    const isOther = (declarations: readonly ts.Node[]): boolean =>
      !declarations.includes(declaration) && declarations.some((it) => isNamedType(syntax, it));
    const hasNamesake = best.module
      .exports()
      .named(lastOf(best))
      .map((it) => checker.declarationsOf(it))
      .some(isOther);
    return hasNamesake ? namespacesOf(best) : [];
  }

  readonly #indexOf = memoize((module: Module) => new TypeIndex(this.#lookups, module));
}

/** An alias can be shown for a type that has no name of its own as near. */
function standsIn(alias: Alias, exported: readonly PublicName[], declared: string | undefined): boolean {
  if (lastOf(alias) === declared) return exported.every(({ path }) => path.length > alias.path.length);
  return exported.length === 0 && alias.isExact;
}

/** Bundled declarations say `export { bake$1 as bake }`, and only the second name is one that users know. */
function bestOf(names: readonly PublicName[], declared: string | undefined): PublicName | undefined {
  const named = names.filter((it) => lastOf(it) !== "default");
  const meant = named.filter((it) => !isPrivate(lastOf(it)));
  // A default export of the module itself is nearer than a name within it, such as `fastify.fastify`.
  const [first] = [...meant, ...names];
  const peers = meant.filter(({ entry, path }) => entry === first?.entry && path.length === first.path.length);
  return peers.find((it) => lastOf(it) === declared) ?? first;
}

/** `date-fns/addDays` is `date-fns.addDays`, whether or not the program has loaded the main entry. */
function shownEntry({ entry, module }: PublicName, name: string | undefined): string {
  const root = packageNameOf(entry);
  return module.package && entry === `${root}/${name ?? ""}` && module.exports().declarations.size <= 3 ? root : entry;
}

/** `function e` and `const _default` are no names to show for a default export. */
function tidy(declared: string | undefined, ofDefault: string | undefined): string | undefined {
  const name = declared?.replace(/(?<=.)\$\d+$/, "");
  const isMeant = name !== undefined && name.length > 2 && !name.startsWith("_");
  return isMeant || (ofDefault === "default" && name?.startsWith("_") === false) ? name : (ofDefault ?? name);
}

export function isPrivate(name: string): boolean {
  return /^_+[^_]/.test(name);
}

/** `p-limit` → `pLimit` */
function identifierOf(entry: string): string {
  const last = entry.slice(entry.search(/[^/:]*$/));
  return last.replace(/[-.]+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** `Intl` for `Intl.getCanonicalLocales`, which is global and so exported by nothing. */
function enclosingNamespaces({ project: { syntax }, locations }: Lookups, declaration: ts.Node): string[] {
  const names: string[] = [];
  if (locations.of(declaration).block) return names;
  for (let node = declaration.parent; !syntax.isSourceFile(node); node = node.parent) {
    if (syntax.isModuleDeclaration(node) && node.name.text !== "global") names.unshift(node.name.text);
  }
  return names;
}

function lastOf({ path }: PublicName): string {
  return path.at(-1) ?? "";
}

function namespacesOf({ path }: PublicName): string[] {
  return path.slice(0, -1).filter((name) => name !== "default");
}
