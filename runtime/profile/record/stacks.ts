// Says of each sampled stack whose time it is, and which of the user's lines it goes to.
import type { Profiler } from "node:inspector";
import type { Place } from "../model/profile.js";
import { type RecordedPlace, unplaced } from "./paths.js";
import { SITE_SCRIPT, type Sites } from "./sites.js";
import { fileOf, OWN_FOLDER, type Position, type Sources } from "./sources.js";

const PACKAGE = /.*[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;
const NODES_LOADER = /^node:internal\/(modules|source_map)\/|^node:internal\/bootstrap\/realm$/;
const NODES_HOOKS = /^node:(internal\/)?(async|promise)_hooks$/;
/** Ours that have the program's code, or a built-in that has no frame, directly above them. */
const CALLS_THROUGH = /^(advised|runInFrame|asCaller|run|CallLap\.within|within|)$/;

/** What a stack was doing. */
export interface Stack {
  readonly part: "own" | "libraries" | "loading" | "overhead";
  /** For a library and for loading, the package. None if that is up to the call that was running. */
  readonly name: string | undefined;
  /** The user's functions, and the sites that have stepped aside, since the innermost timed call. */
  readonly trail: readonly RecordedPlace[];
  /** The innermost function of the user's, unless a woven call lies above it. */
  readonly within: RecordedPlace | undefined;
  /** All above this frame is the same part. */
  readonly isFinal: boolean;
}

/** Where the time of a stack goes: below the running call, by these steps, and in these shares. */
export type Destinations = readonly (readonly [steps: readonly RecordedPlace[], share: number])[];

export interface Meaning extends Stack {
  readonly destinations: Destinations;
}

const BOTTOM: Stack = { part: "libraries", name: undefined, trail: [], within: undefined, isFinal: false };

export class Stacks {
  readonly #places = new Map<string, RecordedPlace>();

  constructor(
    private readonly sources: Sources,
    private readonly sites: Sites,
  ) {}

  /** By the id of the node. One for collecting garbage, or for sleep, has no meaning of its own. */
  explain(nodes: readonly Profiler.ProfileNode[]): Map<number, Meaning | "garbage"> {
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const meanings = new Map<number, Meaning | "garbage">();
    const pending = nodes.slice(0, 1).map((root): [Profiler.ProfileNode, Stack] => [root, BOTTOM]);
    for (const [node, below] of pending) {
      const { functionName } = node.callFrame;
      if (functionName === "(garbage collector)") meanings.set(node.id, "garbage");
      if (functionName === "(garbage collector)" || functionName === "(idle)") continue;
      const stack = below.isFinal ? below : this.#push(below, node.callFrame);
      if (node.hitCount !== 0) meanings.set(node.id, { ...stack, destinations: this.#destinationsOf(stack, node) });
      for (const id of node.children ?? []) pending.push([byId.get(id) as Profiler.ProfileNode, stack]);
    }
    return meanings;
  }

  /** For a library's work that no woven call is waiting for. */
  outsideCalls(name: string | undefined): RecordedPlace {
    return this.#intern(
      unplaced(name === undefined ? "running outside any woven call" : `${name}, outside your calls`),
    );
  }

  #push(below: Stack, { url, functionName, lineNumber, columnNumber }: Profiler.ProfileNode["callFrame"]): Stack {
    if (url.startsWith(SITE_SCRIPT)) {
      const site = this.sites.placeOfScript(url);
      return { ...BOTTOM, name: site?.owner || undefined, trail: site ? [...below.trail, site] : below.trail };
    }
    if (NODES_HOOKS.test(url))
      return isTrampoline(functionName) ? below : { ...below, part: "overhead", isFinal: true };
    if (NODES_LOADER.test(url))
      return { ...BOTTOM, part: "loading", name: below.part === "loading" ? below.name : "node" };
    if (url.startsWith("node:")) return enterLibrary(below, "node");
    const script = fileOf(url);
    // Built-ins, regular expressions, WebAssembly and evaluated text belong to whoever runs them.
    if (script === undefined) return below;

    if (OWN_FOLDER !== undefined && script.startsWith(OWN_FOLDER)) return enterOurs(below, script, functionName);
    const isInstalled = PACKAGE.test(script);
    const source = isInstalled ? { file: script, line: 0 } : this.sources.locate(url, script, lineNumber, columnNumber);
    const name = PACKAGE.exec(source.file)?.[1]?.replace("\\", "/");
    if (name === "ts-around") return enterOurs(below, source.file, functionName);
    if (name !== undefined) return enterLibrary(below, name);

    const text = `${functionName}()`;
    const within = this.#intern({ kind: "function", text, ...source, function: functionName });
    const trail = functionName && !below.trail.includes(within) ? [...below.trail, within] : below.trail;
    return { part: "own", name: undefined, trail, within, isFinal: false };
  }

  #destinationsOf(
    { part, name, trail, within }: Stack,
    { callFrame, positionTicks = [] }: Profiler.ProfileNode,
  ): Destinations {
    if (!within || (part !== "own" && part !== "libraries")) return [[trail, 1]];
    const outer = trail.filter((place) => place !== within);
    const where = within.function && ` in ${within.text}`;
    if (part === "libraries") {
      // The line of a call that is not woven is not in the sample, so the start of its function must do.
      const text = `${name ?? "node"}, called${where || " from here on"}`;
      return [[[...outer, this.#intern({ ...within, kind: "line", text })], 1]];
    }

    const script = fileOf(callFrame.url);
    const ticks = script === undefined ? [] : positionTicks;
    const all = ticks.reduce((total, it) => total + it.ticks, 0);
    const lineAt = (position: Position): RecordedPlace[] => {
      // All of a minified bundle is one line, which maps to some other file.
      const { file, line } = position.file === within.file ? position : within;
      return [...outer, this.#intern({ ...within, kind: "line", text: `your code${where}`, file, line })];
    };
    if (script === undefined || all === 0) return [[lineAt(within), 1]];
    return ticks.map((it) => [lineAt(this.sources.locate(callFrame.url, script, it.line - 1)), it.ticks / all]);
  }

  #intern(place: Place): RecordedPlace {
    const key = `${place.kind} ${place.line} ${place.file} ${place.text}`;
    if (!this.#places.has(key)) this.#places.set(key, place);
    return this.#places.get(key) as RecordedPlace;
  }
}

/** With hooks on, Node makes each callback through this function of theirs. */
function isTrampoline(functionName: string): boolean {
  return /^(callbackTrampoline|runInAsyncScope|run|bound|exit)$/.test(functionName);
}

/** A library's own dependencies count as that library. While it loads, the innermost package is the one to name. */
function enterLibrary(below: Stack, name: string): Stack {
  if (below.part === "loading") return name === "node" ? below : { ...below, name };
  const isInside = below.part === "libraries" && below.name !== undefined && below.name !== "node";
  return isInside ? below : { ...below, part: "libraries", name };
}

function enterOurs(below: Stack, script: string, functionName: string): Stack {
  if (/[/\\]transformer[/\\]/.test(script)) {
    const isCompiling = /[/\\](weave|remote\.js|loader\.js)/.test(script);
    return isCompiling ? { ...BOTTOM, part: "loading", name: "ts-around", isFinal: true } : below;
  }
  if (functionName === "advised") return BOTTOM;
  const isRecording = /[/\\]profile[/\\]/.test(script) && !CALLS_THROUGH.test(functionName);
  return { ...below, part: "overhead", isFinal: isRecording };
}
