// The names of a callee: one module, class and member for its label, and all others that a selector may use.
import type ts from "typescript";
import { isClass, nameOf } from "../../compiler/syntax.js";
import { unique } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { typeName } from "../ownership/receiver-types.js";
import { isNamedType, membersOf } from "../ownership/written-types.js";
import type { Belonging } from "../callees/belonging.js";
import type { Callee } from "../callees/callee.js";
import type { Definition } from "../callees/definitions.js";
import { type DeclaredPath, declaredPath, hasStaticTwin, isParameter, spellStep } from "../callees/declared-path.js";
import { PropertyPaths } from "./property-path.js";
import { isPrivate, PublicNames, type Title } from "./public-names.js";

/** The first of `modules` and of `classes` is the one to show. A class of `""` shows none. */
export interface Names {
  /** None if it is computed at run time. */
  readonly name: string | undefined;
  readonly aliases: readonly string[];
  readonly modules: readonly string[];
  readonly classes: readonly string[];
  readonly isExport: boolean;
}

/** A label in parts. */
interface Label {
  readonly entry: string | undefined;
  readonly owner: readonly string[];
  readonly name: string | undefined;
}

/** One definition of a callee, as seen from its home. */
interface Subject {
  readonly callee: Callee;
  readonly definition: Definition;
  readonly home: Module | undefined;
  readonly declaration: ts.Node | undefined;
  readonly place: DeclaredPath | undefined;
}

export class Naming {
  readonly #lookups: Lookups;
  readonly #belonging: Belonging;
  readonly #publicNames: PublicNames;
  readonly #paths: PropertyPaths;

  constructor(lookups: Lookups, belonging: Belonging) {
    this.#lookups = lookups;
    this.#belonging = belonging;
    this.#publicNames = new PublicNames(lookups);
    this.#paths = new PropertyPaths(lookups);
  }

  /** `wrapped` are the modules of the rules that it belongs to. Their names for it count too. */
  of(callee: Callee, definition: Definition, home: Module | undefined, wrapped: readonly Module[]): Names {
    const { project, locations } = this.#lookups;
    const declaration = this.#mainDeclaration(definition, home);
    const place = declaration && this.#placeOf(declaration);
    const subject = { callee, definition, home, declaration, place };
    const label = this.#labelOf(subject);

    const titlesOf = (nodes: readonly ts.Node[]): Title[] =>
      unique([home, ...wrapped]).flatMap((module) => nodes.map(this.#publicNames.titleIn(module)));
    const root = place && place.root !== declaration && isNamedType(project.syntax, place.root) ? [place.root] : [];
    const types = [
      ...root,
      ...definition.receiverTypes.filter((it) => it.name !== undefined).map((it) => it.declaration),
    ];
    const own = titlesOf(declaration && definition.name !== undefined ? [declaration] : []);
    const offering = titlesOf([...root, ...this.#providers(definition)]);
    // A bare signature answers to the name at the call as well.
    const names = [...own.flatMap((title) => title.names), ...(definition.name === undefined ? [callee.spelling] : [])];
    if (declaration !== definition.declarations[0]) names.push(definition.name);

    const isNew = callee.use === "new";
    const owner = isNew ? [...label.owner, label.name ?? ""] : label.owner;
    const classes = [
      owner.at(-1),
      ...(isNew ? names : []),
      ...own.flatMap(({ namespaces }) => namespaces),
      ...types.map((type) => typeName(project, locations, type)),
      ...titlesOf(types).flatMap((title) => [
        ...title.names,
        ...title.namespaces.map((it) => `${it}.${title.name ?? ""}`),
      ]),
    ];
    const entries = [...own, ...offering].filter(({ isPublic }) => isPublic).flatMap((title) => title.entries);
    const isMember = definition.receiverTypes.length > 0 || (declaration && this.#isMember(declaration));
    return {
      name: isNew ? "constructor" : label.name,
      aliases: isNew || label.name === undefined ? [] : present(names).filter((it) => it !== label.name),
      modules: present([label.entry ?? home?.names[0], home?.names[0], ...entries]),
      classes: unique([owner.join("."), ...present(classes).filter((it) => it !== "default" && it !== "prototype")]),
      isExport: isNew || !isMember || own.some(({ isPublic }) => isPublic),
    };
  }

  #labelOf(subject: Subject): Label {
    const { syntax } = this.#lookups.project;
    const { callee, definition, home, declaration, place } = subject;
    const isSignature = declaration !== undefined && (declaration as ts.NamedDeclaration).name === undefined;
    const title = declaration && this.#publicNames.titleIn(home)(declaration);

    if (title && place?.root === declaration) {
      return { entry: title.entry, owner: title.qualifiers, name: title.name ?? callee.spelling };
    }
    const isKeyed = definition.key !== undefined || callee.spelling === undefined;
    if (isSignature && !isKeyed) return this.#labelOfSignature(subject, declaration);

    const name = definition.name ?? definition.key ?? callee.spelling;
    const type = isSignature ? undefined : (place?.root ?? this.#providers(definition)[0]);
    const holder = type ?? declaration;
    const path = holder && callee.use !== "new" ? this.#paths.of(callee.node, holder) : [];
    // The members of an `export =` object are the module's functions: `node:path.join`.
    if (title?.isPublic && declaration && !isClass(syntax, declaration.parent)) {
      return { entry: title.entry, owner: [...title.qualifiers, ...path], name: title.name };
    }
    if (callee.use === "new") return { entry: title?.entry, owner: [], name };

    const { entry, owner } = this.#ownerOf(isSignature ? { ...subject, place: undefined } : subject);
    if (path.length > 0) return { entry, owner: path, name };
    const record = isSignature ? this.#paths.recordOf(callee.node, declaration) : undefined;
    if (record !== undefined) return { entry, owner: [record], name };
    return { entry, owner: declaration && hasStaticTwin(syntax, declaration) ? [...owner, "prototype"] : owner, name };
  }

  /** A function that has only a type goes by that type, by the parameter that it is, or by what returned it. */
  #labelOfSignature(subject: Subject, signature: ts.Node): Label {
    const { syntax } = this.#lookups.project;
    const { callee, definition, home, place } = subject;
    const isOwned = home !== undefined && this.#belonging.isOwned(definition, home);
    const isKnown = isOwned || signature.getSourceFile().isDeclarationFile;
    const { entry, owner } = this.#ownerOf(subject);
    const parameter = isParameter(syntax, signature.parent) ? nameOf(syntax, signature.parent) : undefined;
    const last = owner.at(-1) ?? (place && this.#publicNames.titleIn(home)(place.root).name);

    if (!isKnown || last === undefined) {
      const isTypeOf = callee.use === "new" && last !== undefined && place && isNamedType(syntax, place.root);
      return { entry, owner: [], name: isTypeOf ? last : callee.spelling };
    }
    if (parameter !== undefined) return { entry, owner, name: parameter };
    return { entry, owner: owner.slice(0, -1), name: callee.use === "new" ? last.replace(/\(\)$/, "") : last };
  }

  /** What a member is shown as a member of. */
  #ownerOf(subject: Subject): Omit<Label, "name"> {
    const { syntax } = this.#lookups.project;
    const { home, place } = subject;
    const steps = place?.steps.map(spellStep) ?? [];
    const isInValue = place !== undefined && !isNamedType(syntax, place.root);
    const type = this.#shownType(subject, isInValue || steps.length > 0 ? undefined : place?.root);
    const shown = type ? this.#wholeOf(subject, type) : place?.root;
    // The variable of `const addon = require("addon") as { … }` is no name of the module.
    const isUsers =
      isInValue && !type && home && !place.root.getSourceFile().isDeclarationFile && !home.owns(place.root);
    if (!shown || isUsers) return { entry: undefined, owner: isUsers ? steps : [] };

    const { entry, qualifiers, name, isPublic, isDefault } = this.#publicNames.titleIn(home)(shown);
    const rest = type ? [] : steps;
    const isCalled = place?.isCalled === true && (!type || type === place.root);
    const branch = isNamedType(syntax, shown) ? this.#publicNames.branchOf(home, shown) : undefined;
    if (branch) return { entry, owner: [...branch, ...rest] };
    const isImplied = type ? false : isInValue ? isDefault && !isCalled : !isPublic && home?.package !== undefined;
    if (name === undefined || isImplied) return { entry, owner: rest };
    return { entry, owner: [...qualifiers, spellStep({ name, isCalled }), ...rest] };
  }

  /** The type that declares the member, so that all subclasses agree. If that one is hidden, one that users know. */
  #shownType({ definition, home, place }: Subject, declaring: ts.Node | undefined): ts.Node | undefined {
    const owns = home ? this.#belonging.owns(home) : () => true;
    const titleOf = this.#publicNames.titleIn(home);
    const providers = this.#providers(definition).filter(owns);
    if (place && !declaring && owns(place.root))
      return providers.find((it) => it !== place.root && titleOf(it).isPublic);

    const isOwn = declaring !== undefined && owns(declaring);
    const types = isOwn ? [declaring, ...providers] : providers;
    if (!home?.package) return types[0] ?? declaring;
    const isMeant = (type: ts.Node): boolean => !isPrivate(titleOf(type).name ?? "_");
    // Of the public subclasses, the one next to a hidden base is the one that all the others share.
    const bases = isOwn && home.declares(declaring) ? [declaring, ...providers.toReversed()] : types;
    const known = bases.filter((it) => titleOf(it).isPublic);
    const inMainEntry = known.find((it) => titleOf(it).entry === home.package?.name);
    return inMainEntry ?? known[0] ?? types.find(isMeant) ?? types[0] ?? declaring;
  }

  /** Unless the whole has a member of that name itself, which would be another function. */
  #wholeOf({ definition, home }: Subject, type: ts.Node): ts.Node {
    const { project, locations } = this.#lookups;
    const whole = home && !locations.of(type).isGlobal ? this.#publicNames.wholeIn(home)(type) : undefined;
    const isOverride = (member: ts.Node): boolean => nameOf(project.syntax, member) === definition.name;
    return whole && !membersOf(project.syntax, whole).some(isOverride) ? whole : type;
  }

  /** The named types that have the member, nearest first. */
  #providers({ receiverTypes }: Definition): ts.Node[] {
    return receiverTypes.filter(({ provides, name }) => provides && name !== undefined).map((it) => it.declaration);
  }

  /** Of merged declarations, one that the home exports. `gzip.__promisify__` is only a second type for `gzip`. */
  #mainDeclaration({ name, declarations }: Definition, home: Module | undefined): ts.Node | undefined {
    const { syntax, checker } = this.#lookups.project;
    const declaration = declarations.find((it) => home?.exports().declarations.has(it)) ?? declarations[0];
    if (!declaration || !/^__.+__$/.test(name ?? "") || !syntax.isModuleBlock(declaration.parent)) return declaration;
    const namespace = checker.bindingAt(declaration.parent.parent.name);
    return (namespace && checker.declarationsOf(namespace).find(syntax.isFunctionDeclaration)) ?? declaration;
  }

  #isMember({ parent }: ts.Node): boolean {
    const { syntax } = this.#lookups.project;
    return isClass(syntax, parent) || syntax.isInterfaceDeclaration(parent) || syntax.isTypeLiteralNode(parent);
  }

  readonly #placeOf = memoize((declaration: ts.Node) => declaredPath(this.#lookups.project.syntax, declaration));
}

function present(names: readonly (string | undefined)[]): string[] {
  return unique(names.filter((name): name is string => name !== undefined && name !== ""));
}
