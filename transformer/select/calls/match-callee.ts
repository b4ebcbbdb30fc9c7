// Decides whether rules select a callee, and under which names its site goes.
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import { isClass } from "../../compiler/syntax.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { type ReceiverType, typeName } from "../ownership/receiver-types.js";
import type { Rule } from "../rules/rules.js";
import type { Definition, Use } from "./definitions.js";

/** All that is known of one callee. */
export interface Callee {
  readonly use: Use;
  readonly definitions: readonly Definition[];
  /** The name at the call, for where there is no declared one. None if it is computed at run time. */
  readonly spelling: string | undefined;
  /** A module that it belongs to although no declaration says so. */
  readonly isClaimedBy: (module: Module, rule: Rule | undefined) => boolean;
}

export interface Match {
  readonly member: MemberRow;
  readonly rules: readonly Rule[];
}

const UNKNOWN: Definition = { name: undefined, declarations: [], receiverTypes: [] };

/** `imported` are further modules to name in the member row, so that `advise` can find the site by them. */
export function matchCallee(
  lookups: Lookups,
  callee: Callee,
  rules: readonly Rule[],
  imported: () => readonly Module[],
): Match | undefined {
  const definitions = callee.definitions.length > 0 ? callee.definitions : [UNKNOWN];
  const candidates = (): Module[] => [...rules.flatMap(({ module }) => module ?? []), ...imported()];
  // A barrel of the project's own says less than the declaration does.
  const packageOf = (definition: Definition): Module | undefined =>
    candidates().find(
      (it) => !it.names[0].startsWith(".") && (belongs(definition, it) || callee.isClaimedBy(it, undefined)),
    );
  const fits = (rule: Rule, definition: Definition): boolean => {
    const { module, className } = rule;
    if (module && !belongs(definition, module) && !callee.isClaimedBy(module, rule)) return false;
    const { name, classes } = describe(lookups, callee, definition, module ?? packageOf(definition));
    // A computed name cannot be held against the patterns until the call is made.
    return (className === undefined || classes.includes(className)) && (name === undefined || rule.matchesMember(name));
  };

  const matched = rules.filter((rule) => definitions.some((definition) => fits(rule, definition)));
  const definition = definitions.find((it) => matched.some((rule) => fits(rule, it)));
  const { locations } = lookups;
  if (!definition || definition.declarations.some((node) => locations.isOurs(node))) return undefined;

  const owns = (module: Module): boolean =>
    definitions.some((it) => belongs(it, module)) || callee.isClaimedBy(module, undefined);
  const selecting = matched.flatMap((rule) => (rule.module && fits(rule, definition) ? rule.module : []));
  const owners = [...selecting, ...candidates().filter(owns)];
  const shown = selecting[0] ?? packageOf(definition);
  const declaring = [definition, ...definitions].flatMap(({ declarations, receiverTypes }) =>
    [declarations[0] ?? receiverTypes[0]?.declaration].flatMap((node) => (node ? locations.moduleNameOf(node) : [])),
  );
  const modules = [...new Set([shown?.names[0] ?? [], declaring, ...owners.map(({ names }) => names)].flat())];

  const { name = "", classes, isExport } = describe(lookups, callee, definition, shown);
  const listed = classes.length === 1 && classes[0] === "" ? [] : classes;
  const member: MemberRow = isExport
    ? [name, modules, listed, 1]
    : listed.length > 0
      ? [name, modules, listed]
      : [name, modules];
  return { member, rules: matched };
}

function belongs({ declarations, receiverTypes }: Definition, module: Module): boolean {
  return (
    declarations.some(module.owns) ||
    receiverTypes.some(({ declaration, provides }) => provides && module.owns(declaration))
  );
}

interface Description {
  readonly name: string | undefined;
  /** The one to show, or `""`, and then the rest. */
  readonly classes: string[];
  readonly isExport: boolean;
}

function describe(lookups: Lookups, callee: Callee, definition: Definition, module: Module | undefined): Description {
  const { project, locations } = lookups;
  const [declaration] = definition.declarations;
  const container = declaration && containerOf(lookups, declaration);
  const isExported = definition.declarations.some((node) => module?.exports().has(node));
  const isExport = isExported || (container === undefined && definition.receiverTypes.length === 0);
  const name = publicName(module, definition.declarations, definition.name) ?? callee.spelling;

  const declaring = container && {
    declaration: container,
    name: typeName(project, locations, container),
    provides: true,
  };
  const receiverTypes: ReceiverType[] = [declaring ?? [], definition.receiverTypes]
    .flat()
    .filter((receiverType) => receiverType.name !== undefined);
  const names = receiverTypes.flatMap((it) => [it.name ?? [], module?.exports().get(it.declaration) ?? []].flat());
  const others = names.filter((other) => other !== "default");

  if (callee.use === "new") {
    const className = definition.name === undefined ? (declaring?.name ?? name) : name;
    return { name: "constructor", classes: [...new Set([className ?? "", ...others])], isExport: true };
  }
  const nearest =
    receiverTypes.find((receiverType) => receiverType.provides && (module?.owns(receiverType.declaration) ?? true)) ??
    declaring;
  // The members of an `export =` object are the module's functions: `node:path.join`.
  const isFunction = isExported && container !== undefined && !isClass(project.syntax, container);
  const shown = nearest && !isFunction ? publicName(module, [nearest.declaration], nearest.name) : undefined;
  return { name, classes: [...new Set([shown ?? "", ...others])], isExport };
}

/** Bundled declarations say `export { bake$1 as bake }`, and only the second name is one that users know. */
function publicName(
  module: Module | undefined,
  declarations: readonly ts.Node[],
  declared: string | undefined,
): string | undefined {
  const exported = declarations.flatMap((node) => module?.exports().get(node) ?? []);
  if (declared !== undefined && exported.includes(declared)) return declared;
  return exported.find((name) => name !== "default") ?? declared ?? exported[0];
}

/** The class, interface or aliased type that a member is declared in. */
function containerOf({ project: { syntax } }: Lookups, declaration: ts.Node): ts.Node | undefined {
  const { parent } = declaration;
  if (isClass(syntax, parent) || syntax.isInterfaceDeclaration(parent)) return parent;
  if (!syntax.isTypeLiteralNode(parent)) return undefined;
  return syntax.isTypeAliasDeclaration(parent.parent) ? parent.parent : parent;
}
