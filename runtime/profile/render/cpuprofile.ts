// The samples as a `.cpuprofile`, for DevTools and speedscope. A snapshot has them only in sum, so the time axis shows
// each stack once, the largest first, and not the order in which they ran.
import type { Profiler } from "node:inspector";
import { byTotal } from "../../aspects/timing/ledger.js";
import { type SampledFrame, sum, type Thread } from "../model/profile.js";

/** A longer run gets longer samples, so that viewers can open it. */
const MOST_SAMPLES = 100_000;

interface Node extends Omit<Profiler.ProfileNode, "children"> {
  readonly children: Node[];
  readonly own: number;
  total: number;
}

export function hasSamples(threads: readonly Thread[]): boolean {
  return threads.some(({ samples }) => samples.stacks.length > 0);
}

export function toCpuProfile(threads: readonly Thread[], toUrl: (file: string) => string): Profiler.Profile {
  const sampled = threads.filter((thread) => hasSamples([thread]));
  const whole = sum(sampled, ({ samples }) => sum(samples.stacks, ([, , time]) => time));
  const interval = Math.max(1, whole / MOST_SAMPLES);
  const nodes: Node[] = [];
  const scriptIds = new Map([["", 0]]);

  function add(parent: Node | undefined, [functionName, file, line, column]: SampledFrame, time = 0): Node {
    if (!scriptIds.has(file)) scriptIds.set(file, scriptIds.size);
    const place = {
      url: file && toUrl(file),
      lineNumber: line - 1,
      columnNumber: line > 0 ? Math.max(0, column - 1) : -1,
    };
    const callFrame = { functionName, scriptId: String(scriptIds.get(file)), ...place };
    const hitCount = Math.ceil(time / interval);
    const node = { id: nodes.length + 1, callFrame, hitCount, children: [], own: time, total: time };
    parent?.children.push(node);
    nodes.push(node);
    return node;
  }

  const root = add(undefined, ["(root)", "", 0, 0]);
  for (const { name, samples } of sampled) {
    const top = sampled.length > 1 ? add(root, [`(${name})`, "", 0, 0]) : root;
    const added: Node[] = [];
    for (const [parent, frame, time, lines] of samples.stacks) {
      const node = add(added[parent] ?? top, samples.frames[frame] as SampledFrame, time);
      const ticks = lines.map(([line, spent]) => ({ line, ticks: Math.round(spent / interval) }));
      if (ticks.length > 0) node.positionTicks = ticks.filter((it) => it.ticks > 0);
      added.push(node);
    }
  }
  // A sample lasts until the next one, so the last needs one after it.
  const end = add(root, ["(idle)", "", 0, 0]);
  for (const node of nodes.toReversed()) node.total += sum(node.children.sort(byTotal), (child) => child.total);

  const { samples, lengths } = lineUp(root);
  return {
    nodes: nodes.map(({ id, callFrame, hitCount, positionTicks, children }) => {
      return { id, callFrame, hitCount, positionTicks, children: children.map((child) => child.id) };
    }),
    startTime: 0,
    endTime: sum(lengths, (it) => it),
    samples: [...samples, end.id],
    timeDeltas: [0, ...lengths],
  };
}

/** The samples of each node, then those of its children. Lengths are in microseconds. */
function lineUp(root: Node): { samples: number[]; lengths: number[] } {
  const samples: number[] = [];
  const lengths: number[] = [];
  const pending = [root];
  for (let node; (node = pending.pop());) {
    const { id, hitCount = 0, own, children } = node;
    for (let count = 0; count < hitCount; count++) {
      samples.push(id);
      lengths.push(Math.max(1, Math.round((own * 1000) / hitCount)));
    }
    for (const child of children.toReversed()) pending.push(child);
  }
  return { samples, lengths };
}
