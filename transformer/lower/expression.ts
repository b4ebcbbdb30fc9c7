// The little language that lowering writes and the printers read. It belongs to no compiler.
import type ts from "typescript";

export type Expression =
  /** The user's expression. Each appears once, and in the order of the source. */
  | { readonly kind: "source"; readonly node: ts.Expression }
  /** The user's arguments, spliced into a list. */
  | { readonly kind: "arguments"; readonly nodes: ts.NodeArray<ts.Expression> }
  /** The user's identifier, keyword or number, which may appear again, or out of order. */
  | { readonly kind: "copy"; readonly node: ts.Expression }
  /** An identifier of ours, or `this`. */
  | { readonly kind: "name"; readonly text: string }
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  | { readonly kind: "member"; readonly object: Expression; readonly name: ts.MemberName | string }
  | { readonly kind: "index"; readonly object: Expression; readonly key: Expression }
  | {
      readonly kind: "call";
      readonly callee: Expression;
      readonly args: readonly Expression[];
      readonly at?: SourcePlace;
    }
  | { readonly kind: "tag"; readonly tag: Expression; readonly template: ts.TemplateLiteral }
  | { readonly kind: "assign"; readonly to: Expression; readonly value: Expression }
  | { readonly kind: "sequence"; readonly items: readonly Expression[] }
  /** `value === null || value === void 0` */
  | { readonly kind: "isNullish"; readonly value: Expression }
  /** `guards[0] || guards[1] ? skipped : value` */
  | {
      readonly kind: "guarded";
      readonly guards: readonly Expression[];
      readonly skipped: Expression;
      readonly value: Expression;
      /** The first `?.` as it is written. */
      readonly token: ts.Node;
    }
  /** `pin === null & typeof unchecked === "function" ? plain : woven`. It has no `source` in it. `&&` would be a branch. */
  | {
      readonly kind: "choice";
      readonly pin: Expression;
      /** A callee that may be no function. Only the woven way then has its name for the error. */
      readonly unchecked: Expression | undefined;
      /** Both ways are calls. */
      readonly plain: Expression;
      readonly woven: Expression;
      readonly at: SourcePlace;
    }
  | { readonly kind: "delete"; readonly operand: Expression }
  | { readonly kind: "function"; readonly parameters: readonly string[]; readonly body: Expression }
  /** `((temporaries) => body)()`, for places where no declaration can stand. */
  | { readonly kind: "scope"; readonly temporaries: readonly string[]; readonly body: Expression };

/** The positions in the source that the start and the end of a call map to. */
export interface SourcePlace {
  readonly anchor: number;
  readonly end: number;
}

export const source = (node: ts.Expression): Expression => ({ kind: "source", node });
export const copy = (node: ts.Expression): Expression => ({ kind: "copy", node });
export const name = (text: string): Expression => ({ kind: "name", text });
export const literal = (value: unknown): Expression => ({ kind: "literal", value });

export function sequence(steps: readonly Expression[], last: Expression): Expression {
  return steps.length === 0 ? last : { kind: "sequence", items: [...steps, last] };
}

/** Whether the expression only hands the node to a function, as opposed to taking it apart. */
export function holds(expression: Expression, node: ts.Node): boolean {
  return expression.kind === "call" && expression.args.some((arg) => arg.kind === "source" && arg.node === node);
}
