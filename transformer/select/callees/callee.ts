import type ts from "typescript";
import type { Module } from "../ownership/module.js";
import type { Rule } from "../rules/rules.js";
import type { Definition, Use } from "./definitions.js";

/** All that is known of one callee. */
export interface Callee {
  readonly node: ts.Expression;
  readonly use: Use;
  readonly definitions: readonly Definition[];
  /** The name at the call, for where there is no declared one. None if it is computed at run time. */
  readonly spelling: string | undefined;
  /** The spelling, if that is the value of a literal. */
  readonly literalKey?: string | undefined;
  /** A module that it belongs to although no declaration says so. */
  readonly isClaimedBy: (module: Module, rule: Rule | undefined) => boolean;
}

/** The node that says where a definition lives. */
export function anchorOf({ declarations, receiverTypes }: Definition): ts.Node | undefined {
  return declarations[0] ?? receiverTypes[0]?.declaration;
}
