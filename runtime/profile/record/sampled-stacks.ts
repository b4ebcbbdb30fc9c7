// Adds up the sampler's stacks, with the frames of libraries and without ours, for viewers of `.cpuprofile` files.
import type { Profiler } from "node:inspector";
import type { SampledFrame, SampledStack, SampleTotals } from "../model/profile.js";
import type { Samples } from "./sampler.js";
import type { Charge, Meanings } from "./samples.js";
import type { CallFrame, Stacks } from "./stacks.js";
import { round } from "./tree.js";

/** Past this, a new stack keeps the start that is known and its last frame. Past twice as many, only the start. */
const MOST_STACKS = 20_000;
const LEFT_OUT: SampledFrame = ["(frames left out)", "", 0, 0];
const INTERVAL_MS = 1;

/** Most have one child and no lines, and a map for each would take most of the memory. */
class Stack {
  time = 0;
  timeByLine: Map<number, number> | undefined;
  children: readonly Stack[] = [];

  constructor(readonly frame: SampledFrame) {}
}

export class SampledStacks {
  readonly #root = new Stack(["(root)", "", 0, 0]);
  /** One object for each function. One of ours has none. */
  readonly #frames = new Map<string, SampledFrame | undefined>();
  #size = 0;

  constructor(private readonly stacks: Stacks) {}

  add({ nodes, ids, times }: Samples, meanings: Meanings): void {
    const timeById = new Map<number, number>();
    ids.forEach((id, index) => {
      const time = times[index] as number;
      timeById.set(id, (timeById.get(id) ?? 0) + Math.max(0, time - (times[index - 1] ?? time - INTERVAL_MS)));
    });
    const parents = new Map(nodes.flatMap((node) => node.children?.map((id) => [id, node] as const) ?? []));
    const found = new Map(nodes.slice(0, 1).map((root) => [root, this.#root]));
    const stackOf = (node: Profiler.ProfileNode | undefined): Stack => {
      if (node && !found.has(node)) found.set(node, this.#push(stackOf(parents.get(node.id)), node.callFrame));
      return (node && found.get(node)) ?? this.#root;
    };

    for (const node of nodes) {
      const [time, meaning] = [timeById.get(node.id), meanings.get(node.id)];
      if (time === undefined || meaning === undefined || (meaning !== "garbage" && meaning.some(isOurs))) continue;
      let stack = stackOf(node);
      if (stack.frame === LEFT_OUT) stack = this.#child(stack, this.#frameOf(node.callFrame), 2 * MOST_STACKS) ?? stack;
      stack.time += time;
      for (const { part, steps, share } of meaning === "garbage" ? [] : meaning) {
        const { file, line = 0 } = steps.at(-1) ?? {};
        if (part !== "own" || file !== stack.frame[1] || line === 0) continue;
        stack.timeByLine ??= new Map();
        stack.timeByLine.set(line, (stack.timeByLine.get(line) ?? 0) + time * share);
      }
    }
  }

  read(): SampleTotals {
    const frames = new Map<SampledFrame, number>();
    const stacks: SampledStack[] = [];
    const list = ({ children }: Stack, parent: number): void => {
      for (const child of children) {
        const { frame, timeByLine = [] } = child;
        if (!frames.has(frame)) frames.set(frame, frames.size);
        const lines = Array.from(timeByLine, ([line, time]) => [line, round(time)] as const);
        list(child, stacks.push([parent, frames.get(frame) as number, round(child.time), lines]) - 1);
      }
    };
    list(this.#root, -1);
    return { frames: [...frames.keys()], stacks };
  }

  #push(below: Stack, callFrame: CallFrame): Stack {
    if (below.frame === LEFT_OUT) return below;
    return (
      this.#child(below, this.#frameOf(callFrame), MOST_STACKS) ?? (this.#child(below, LEFT_OUT, Infinity) as Stack)
    );
  }

  /** Nothing if it is new and there is no room. */
  #child(below: Stack, frame: SampledFrame | undefined, most: number): Stack | undefined {
    const known = frame ? below.children.find((child) => child.frame === frame) : below;
    if (known || !frame || this.#size >= most) return known;
    this.#size++;
    below.children = below.children.concat(new Stack(frame));
    return below.children.at(-1);
  }

  #frameOf(callFrame: CallFrame): SampledFrame | undefined {
    const { functionName, url, lineNumber, columnNumber } = callFrame;
    const key = `${lineNumber} ${columnNumber} ${url} ${functionName}`;
    if (this.#frames.has(key)) return this.#frames.get(key);
    // A program can compile new functions without end.
    if (this.#frames.size >= MOST_STACKS) return LEFT_OUT;
    return this.#frames.set(key, this.stacks.inSource(callFrame)).get(key);
  }
}

function isOurs({ part, name }: Charge): boolean {
  return part === "overhead" || (part === "loading" && name === "ts-around");
}
