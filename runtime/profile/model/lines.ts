// The answer that a profile gives: its lines, ranked by the time that they held the program, or its requests, up.
import { type Group, groupsOf } from "./merge.js";
import { type CallNode, type Profile, type Root, selfOf, sum } from "./profile.js";

/** Fewer waits than this are not worth taking at once. */
const LEAST_IN_A_ROW = 5;

/** All that one line of the source has cost, however it was reached. Time without a place has no `file`. */
export interface SlowLine {
  readonly file: string;
  readonly line: number;
  readonly function: string;
  /** The call on the line that cost the most. */
  readonly text: string;
  readonly self: number;
  readonly waiting: number;
  readonly running: number;
  /** From 0 to 1. Lines that wait side by side each have their full share. Background work has none. */
  readonly share: number | undefined;
  /** None for code that makes no woven call. */
  readonly calls: number | undefined;
  readonly isPartlyCounted: boolean;
  /** How many waits a loop took one by one, and in a server, for which request. */
  readonly inARow: { readonly waits: number; readonly request: string | undefined } | undefined;
  /** The longest that it kept a server's event loop from turning, or 0. */
  readonly longestBlock: number;
}

export interface Ranking {
  readonly slowest: readonly SlowLine[];
  /** Start-up and other work that nothing was waiting for. */
  readonly background: readonly SlowLine[];
}

/** What one node adds to its line. */
export interface Part {
  readonly node: CallNode;
  readonly root: Root;
  readonly waiting: number;
  readonly running: number;
}

export function rankLines({ roots }: Pick<Profile, "roots">): Ranking {
  const isServer = hasRequests(roots);
  const { holding, background, whole } = splitParts(roots);
  return { slowest: toLines(holding, whole, isServer), background: toLines(background, undefined, isServer) };
}

/** What held the program or its requests up, for how long that was in all, and the rest. */
export function splitParts(roots: readonly Root[]): { holding: Part[]; whole: number; background: Part[] } {
  const isServer = hasRequests(roots);
  const holding: Part[] = [];
  const background: Part[] = [];
  let whole = 0;
  for (const root of roots) {
    const isHolding = holdsUp(root, roots);
    if (isHolding) whole += root.total;
    for (const node of nodesUnder(root)) {
      const part = { node, root, waiting: selfOf(node) - node.running, running: node.running };
      if (isHolding) holding.push(part);
      else if (node.file !== "") {
        // There is one thread, so whatever runs in a script holds it up.
        const held = isServer ? heldBy(node) : node.running;
        whole += held;
        if (held > 0) holding.push({ ...part, waiting: 0, running: held });
        // A server's wait for its own end, or for the next poll, is as long as the run, and says nothing.
        const waiting = isServer && root.kind === "background" ? 0 : part.waiting;
        background.push({ ...part, waiting, running: Math.max(0, node.running - held) });
      }
    }
  }
  return { holding, whole, background };
}

/** A line that mostly waits in the background is not named again for its moments of running. */
function heldBy(node: CallNode): number {
  return node.longestBlock > 0 || node.heldRequests >= selfOf(node) / 5 ? node.heldRequests : 0;
}

export function hasRequests(roots: readonly Root[]): boolean {
  return roots.some(({ kind }) => kind === "request");
}

/** Whether somebody was waiting for this root. */
export function holdsUp({ kind }: Root, roots: readonly Root[]): boolean {
  return kind === "request" || (kind === "program" && !hasRequests(roots));
}

export function nodesUnder({ children }: Pick<CallNode, "children">): CallNode[] {
  const nodes = [...children];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

function toLines(parts: readonly Part[], whole: number | undefined, isServer: boolean): SlowLine[] {
  return groupsOf(parts, ({ node }) => (node.line > 0 ? `${node.file}:${node.line}` : `${node.file} ${node.text}`))
    .map((group) => toLine(group, whole, isServer))
    .filter(({ self }) => self > 0)
    .sort((a, b) => b.self - a.self);
}

function toLine(parts: Group<Part>, whole: number | undefined, isServer: boolean): SlowLine {
  const [main = parts] = groupsOf(parts, ({ node }) => node.text).sort((a, b) => costOf(b) - costOf(a));
  const { file, line, function: within, text } = main[0].node;
  const self = costOf(parts);
  return {
    file,
    line,
    function: within,
    text,
    self,
    waiting: sum(parts, (it) => it.waiting),
    running: sum(parts, (it) => it.running),
    share: whole === undefined ? undefined : Math.min(1, self / whole),
    calls: sum(main, ({ node }) => node.calls) || undefined,
    isPartlyCounted: main.some(({ node }) => node.isPartlyCounted),
    inARow: whole === undefined ? undefined : findRow(main, self),
    longestBlock: isServer ? parts.reduce((longest, { node }) => Math.max(longest, node.longestBlock), 0) : 0,
  };
}

/** Only a loop that makes up a good part of the line's time is worth the note. */
function findRow(parts: readonly Part[], self: number): SlowLine["inARow"] {
  const waitsOf = ({ node }: Part): number => Math.round(node.inARow / (node.rounds || 1));
  const loops = parts.filter((part) => part.waiting > 0 && waitsOf(part) >= LEAST_IN_A_ROW);
  const [largest] = loops.sort((a, b) => b.waiting - a.waiting);
  if (!largest || sum(loops, (it) => it.waiting) < self / 3) return undefined;
  return { waits: waitsOf(largest), request: largest.root.kind === "request" ? largest.root.name : undefined };
}

function costOf(parts: readonly Part[]): number {
  return sum(parts, ({ waiting, running }) => waiting + running);
}
