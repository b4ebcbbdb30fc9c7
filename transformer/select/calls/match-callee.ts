// Decides whether rules select a callee, and under which names its site goes.
import type ts from "typescript";
import type { CalleeRow } from "../../../runtime/site-table.js";
import { isClass } from "../../compiler/syntax.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { type Holder, typeName } from "../ownership/receiver-types.js";
import type { Rule } from "../rules/rules.js";
import type { Origin, Use } from "./definitions.js";

/** All that is known of one callee. */
export interface Callee {
  readonly use: Use;
  readonly origins: readonly Origin[];
  /** The name at the call, for where there is no declared one. None if it is computed at run time. */
  readonly spelling: string | undefined;
  /** A module that it belongs to although no declaration says so. */
  readonly isClaimedBy: (module: Module, rule: Rule | undefined) => boolean;
}

export interface Match {
  readonly row: CalleeRow;
  readonly rules: readonly Rule[];
}

const UNKNOWN: Origin = { name: undefined, declarations: [], holders: [] };

/** `imported` are further modules to name in the row, so that `advise` can find the site by them. */
export function matchCallee(
  lookups: Lookups,
  callee: Callee,
  rules: readonly Rule[],
  imported: () => readonly Module[],
): Match | undefined {
  const origins = callee.origins.length > 0 ? callee.origins : [UNKNOWN];
  const candidates = (): Module[] => [...rules.flatMap(({ module }) => module ?? []), ...imported()];
  // A barrel of the project's own says less than the declaration does.
  const packageOf = (origin: Origin): Module | undefined =>
    candidates().find(
      (it) => !it.names[0].startsWith(".") && (belongs(origin, it) || callee.isClaimedBy(it, undefined)),
    );
  const fits = (rule: Rule, origin: Origin): boolean => {
    const { module, className } = rule;
    if (module && !belongs(origin, module) && !callee.isClaimedBy(module, rule)) return false;
    const { member, classes } = describe(lookups, callee, origin, module ?? packageOf(origin));
    // A computed name cannot be held against the patterns until the call is made.
    return (
      (className === undefined || classes.includes(className)) && (member === undefined || rule.matchesMember(member))
    );
  };

  const matched = rules.filter((rule) => origins.some((origin) => fits(rule, origin)));
  const origin = origins.find((it) => matched.some((rule) => fits(rule, it)));
  const { homes } = lookups;
  if (!origin || origin.declarations.some((node) => homes.isOurs(node))) return undefined;

  const owns = (module: Module): boolean =>
    origins.some((it) => belongs(it, module)) || callee.isClaimedBy(module, undefined);
  const selecting = matched.flatMap((rule) => (rule.module && fits(rule, origin) ? rule.module : []));
  const owners = [...selecting, ...candidates().filter(owns)];
  const shown = selecting[0] ?? packageOf(origin);
  const declaring = [origin, ...origins].flatMap(({ declarations, holders }) =>
    [declarations[0] ?? holders[0]?.declaration].flatMap((node) => (node ? homes.moduleNameOf(node) : [])),
  );
  const modules = [...new Set([shown?.names[0] ?? [], declaring, ...owners.map(({ names }) => names)].flat())];

  const { member = "", classes, isExport } = describe(lookups, callee, origin, shown);
  const listed = classes.length === 1 && classes[0] === "" ? [] : classes;
  const row: CalleeRow = isExport
    ? [member, modules, listed, 1]
    : listed.length > 0
      ? [member, modules, listed]
      : [member, modules];
  return { row, rules: matched };
}

function belongs({ declarations, holders }: Origin, module: Module): boolean {
  return (
    declarations.some(module.owns) || holders.some(({ declaration, provides }) => provides && module.owns(declaration))
  );
}

interface Description {
  readonly member: string | undefined;
  /** The one to show, or `""`, and then the rest. */
  readonly classes: string[];
  readonly isExport: boolean;
}

function describe(lookups: Lookups, callee: Callee, origin: Origin, module: Module | undefined): Description {
  const { project, homes } = lookups;
  const [declaration] = origin.declarations;
  const container = declaration && containerOf(lookups, declaration);
  const isExported = origin.declarations.some((node) => module?.exports().has(node));
  const isExport = isExported || (container === undefined && origin.holders.length === 0);
  const name = publicName(module, origin.declarations, origin.name) ?? callee.spelling;

  const declaring = container && { declaration: container, name: typeName(project, homes, container), provides: true };
  const holders: Holder[] = [declaring ?? [], origin.holders].flat().filter((holder) => holder.name !== undefined);
  const names = holders.flatMap((it) => [it.name ?? [], module?.exports().get(it.declaration) ?? []].flat());
  const others = names.filter((other) => other !== "default");

  if (callee.use === "new") {
    const className = origin.name === undefined ? (declaring?.name ?? name) : name;
    return { member: "constructor", classes: [...new Set([className ?? "", ...others])], isExport: true };
  }
  const nearest = holders.find((holder) => holder.provides && (module?.owns(holder.declaration) ?? true)) ?? declaring;
  // The members of an `export =` object are the module's functions: `node:path.join`.
  const isFunction = isExported && container !== undefined && !isClass(project.syntax, container);
  const shown = nearest && !isFunction ? publicName(module, [nearest.declaration], nearest.name) : undefined;
  return { member: name, classes: [...new Set([shown ?? "", ...others])], isExport };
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
