// A callee can belong to several modules. This picks the one for its label, whatever the order of the rules.
import { compareText } from "../../shared/groups.js";
import { isPath } from "../../shared/paths.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import type { Belonging } from "../callees/belonging.js";
import { anchorOf } from "../callees/callee.js";
import type { Definition } from "../callees/definitions.js";

interface Question {
  readonly definition: Definition;
  /** The modules of the rules that it belongs to. */
  readonly wrapped: readonly Module[];
  /** A rule names no module, so all that the project imports count as wrapped. */
  readonly isOpen: boolean;
  readonly belongs: (definition: Definition, module: Module) => boolean;
}

/** None for the project's own code where no rule names a module of it. */
export function chooseHome(lookups: Lookups, belonging: Belonging, question: Question): Module | undefined {
  const { locations, modules } = lookups;
  const { definition, wrapped, isOpen, belongs } = question;
  const anchor = anchorOf(definition);
  const types = definition.receiverTypes.filter(({ provides }) => provides).map(({ declaration }) => declaration);
  const nodes = [...types, ...definition.declarations];

  // A barrel of the project's own says less than the package behind it.
  const isBarrel = (module: Module): boolean => {
    const owned = isPath(module.names[0]) ? nodes.filter(module.owns) : [];
    return owned.length > 0 && owned.every((node) => locations.of(node).package?.installed && !module.declares(node));
  };
  const named = wrapped.filter((module) => !isBarrel(module));
  const imported = isOpen || named.length === 0 ? modules.imported(undefined) : [];
  const candidates = [...named, ...imported.filter((module) => belongs(definition, module))];
  if (candidates.length === 0) {
    const declaring = anchor && locations.moduleNameOf(anchor);
    return (declaring === undefined || isPath(declaring) ? undefined : modules.named(declaring)) ?? wrapped[0];
  }
  if (candidates.length === 1) return candidates[0];

  // The owner of the nearest type comes first, and one that declares it before one that passes it on.
  const rank = (module: Module): number => {
    const nearest = nodes.find(belonging.owns(module));
    if (!nearest) return nodes.length;
    if (belonging.hasOnlyTypes(module)) return nodes.length + 1;
    return nodes.indexOf(nearest) + (module.declares(nearest) ? 0 : 0.5);
  };
  return candidates.sort((a, b) => rank(a) - rank(b) || compareText(a.names[0], b.names[0]))[0];
}
