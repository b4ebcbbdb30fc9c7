// What each sample means: whose time it is, and to which of the user's lines it goes.
import type { Profiler } from "node:inspector";
import { sum } from "../model/profile.js";
import { InlinedCallees } from "./inlined.js";
import { type RecordedPlace, unplaced } from "./paths.js";
import { fileOfScript, type ScriptPosition, type Sources } from "./sources.js";
import { type CallFrame, EMPTY_STACK, type Stack, type Stacks } from "./stacks.js";

/** Its frame has no line, but its source finds one. */
const REGULAR_EXPRESSION = /^RegExp:? (.*)/s;

/** A share of a sample. V8 knows the lines of a function's samples only in sum, so each has a share in all of them. */
export interface Charge extends Pick<Stack, "part" | "name"> {
  /** The way to its line, from the call that was running. */
  readonly steps: readonly RecordedPlace[];
  readonly share: number;
}

export type Meaning = readonly Charge[];
/** By the id of the node. One for collecting garbage, or for sleep, has no meaning of its own. */
export type Meanings = ReadonlyMap<number, Meaning | "garbage">;

export class SampleReader {
  readonly #inlined = new InlinedCallees();

  constructor(
    private readonly sources: Sources,
    private readonly stacks: Stacks,
  ) {}

  explain(nodes: readonly Profiler.ProfileNode[]): Meanings {
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const meanings = new Map<number, Meaning | "garbage">();
    const stacks = new Map(nodes.slice(0, 1).map((root) => [root, EMPTY_STACK]));
    for (const [node, stack] of stacks) {
      for (const child of node.children?.flatMap((id) => byId.get(id) ?? []) ?? []) {
        const { functionName } = child.callFrame;
        if (functionName === "(garbage collector)") meanings.set(child.id, "garbage");
        else if (functionName !== "(idle)") stacks.set(child, this.stacks.push(stack, child.callFrame));
      }
      if (stack.part === "own") this.#inlined.learn(node, byId);
    }
    for (const [node, stack] of stacks) if (node.hitCount !== 0) meanings.set(node.id, this.#meaningOf(node, stack));
    return meanings;
  }

  /** For a library's work that no woven call is waiting for. */
  outsideCalls(name: string | undefined): RecordedPlace {
    return this.stacks.place(unplaced(name ? `${name}, outside your calls` : "running outside any woven call"));
  }

  #meaningOf({ callFrame, hitCount = 0, positionTicks = [] }: Profiler.ProfileNode, stack: Stack): Meaning {
    const { within } = stack;
    const pattern = REGULAR_EXPRESSION.exec(callFrame.functionName)?.[1];
    if (stack.part === "own" && within && pattern !== undefined) {
      return [this.#charge(stack, 1, this.sources.findText(within, `/${pattern}/`), "a regular expression")];
    }
    if (stack.part !== "own" || !within || !fileOfScript(callFrame.url) || positionTicks.length === 0)
      return [this.#charge(stack, 1)];

    const isTopLevel = callFrame.lineNumber <= 0 && callFrame.columnNumber <= 0;
    const [first, last] = isTopLevel ? [1, Infinity] : [within.line, this.sources.lastLineOf(within)];
    const ticks = positionTicks.map(({ line, ticks: count }) => {
      const at = this.#locate(callFrame, line);
      // All of a minified bundle is one line, which maps to some other file.
      return { line, count, own: at.file === within.file && at.line >= first && at.line <= last ? at : undefined };
    });
    const [busiest] = ticks.filter(({ own }) => own).sort((a, b) => b.count - a.count);
    // V8 has no lines for the top level of a module that was compiled before the sampler started.
    const lined = sum(ticks, ({ count }) => count);
    const all = lined < hitCount * 0.9 ? hitCount : lined;
    const unlined = all > lined ? [this.#charge(stack, 1 - lined / all)] : [];

    const charges = ticks.map(({ line, count, own }) => {
      const way = this.#inlined.find(callFrame, line, own !== undefined);
      if (!way) return this.#charge(stack, count / all, own ?? busiest?.own);
      const callee = way.reduce((below, frame) => this.stacks.push(below, frame), stack);
      const at = callee.part === "own" ? this.#locate(way.at(-1) as CallFrame, line) : undefined;
      return this.#charge(callee, count / all, at?.line ? at : undefined);
    });
    return [...charges, ...unlined];
  }

  #locate({ url }: CallFrame, line: number): ScriptPosition {
    return this.sources.locate(url, fileOfScript(url) ?? "", line - 1);
  }

  #charge({ part, name, trail, within }: Stack, share: number, at?: ScriptPosition, what = "your code"): Charge {
    if (!within || (part !== "own" && part !== "libraries")) return { part, name, steps: trail, share };
    // A module's top level starts at line 1, which would pass for the slow line.
    const isTopLevel = !within.function && within.line === 1;
    const start = isTopLevel ? { ...within, line: 0 } : within;
    const where = within.function && ` in ${within.text}`;
    // The line of a call that is not woven is not in the sample, so the start of its function must do.
    const caller = where || (isTopLevel ? " in this file" : " in this function");
    const text = part === "own" ? what + where : `${name ?? "node"}, called${caller}`;
    const line = this.stacks.place({ ...start, ...at, kind: "line", text });
    return { part, name, steps: [...trail, line], share };
  }
}
