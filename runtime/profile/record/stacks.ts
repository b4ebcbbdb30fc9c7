// Says of a sampled stack whose time it is, and which of the user's functions and sites it runs through.
import type { Profiler } from "node:inspector";
import type { SampledFrame, SourceLine } from "../model/profile.js";
import type { RecordedPlace } from "./paths.js";
import { SITE_SCRIPT, type Sites } from "./sites.js";
import { fileOfScript, OWN_FOLDER, type ScriptPosition, type Sources } from "./sources.js";

const PACKAGE = /.*[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;
const NODES_LOADER = /^node:internal\/(modules|source_map)\/|^node:internal\/bootstrap\/realm$/;
const NODES_HOOKS = /^node:(internal\/)?(async|promise)_hooks$/;
/** Of Node's functions for hooks, these run the program's callbacks. */
const TRAMPOLINE = /^(callbackTrampoline|runInAsyncScope|run|bound|exit)$/;
/** Of the profile's functions, these do. */
const CALLS_THROUGH = /^(runInFrame|run|(CallLap\.)?(within|asCaller)|)$/;

export type CallFrame = Profiler.ProfileNode["callFrame"];

export interface Stack {
  readonly part: "own" | "libraries" | "loading" | "overhead";
  /** For a library and for loading, the package. None if that is up to the call that was running. */
  readonly name: string | undefined;
  /** The user's functions, and the sites that have stepped aside, since the innermost timed call. */
  readonly trail: readonly RecordedPlace[];
  /** The innermost function of the user's, unless a woven call lies above it. */
  readonly within: RecordedPlace | undefined;
  /** Whatever it calls is the same part. */
  readonly isFinal: boolean;
}

export const EMPTY_STACK: Stack = { part: "libraries", name: undefined, trail: [], within: undefined, isFinal: false };

export class Stacks {
  readonly #places = new Map<string, RecordedPlace>();

  constructor(
    private readonly sources: Sources,
    private readonly sites: Sites,
  ) {}

  push(below: Stack, frame: CallFrame): Stack {
    if (below.isFinal) return below;
    const { url, functionName } = frame;
    if (url.startsWith(SITE_SCRIPT)) return enterSite(below, this.sites.placeOfScript(url));
    if (url.startsWith("node:")) return enterNode(below, url, functionName);
    const script = fileOfScript(url);
    // Built-ins, regular expressions, WebAssembly and evaluated text belong to whoever runs them.
    if (script === undefined) return below;

    const { name, ...source } = this.#locate(frame, script);
    if (name === "ts-around") return enterOurs(below, source.file, functionName);
    if (name !== undefined) return enterLibrary(below, name, this.sites.packages.has(name));

    const within = this.place({ kind: "function", text: `${functionName}()`, ...source, function: functionName });
    const trail = functionName && !below.trail.includes(within) ? [...below.trail, within] : below.trail;
    return { part: "own", name: undefined, trail, within, isFinal: false };
  }

  /** The frame as the user wrote it. There is none for a frame that the plain program would not have. */
  inSource(frame: CallFrame): SampledFrame | undefined {
    const { url, functionName, lineNumber, columnNumber } = frame;
    if (url.startsWith(SITE_SCRIPT) || NODES_HOOKS.test(url)) return undefined;
    const script = fileOfScript(url);
    const source = script === undefined ? undefined : this.#locate(frame, script);
    if (source?.name === "ts-around") return undefined;
    const isMapped = source !== undefined && (source.name === undefined || source.file !== script);
    if (isMapped) return [functionName, source.file, source.line, 0];
    return [functionName, script ?? url, Math.max(0, lineNumber + 1), Math.max(0, columnNumber + 1)];
  }

  /** The one object for this place. */
  place(place: SourceLine): RecordedPlace {
    const key = `${place.kind} ${place.line} ${place.file} ${place.text}`;
    if (!this.#places.has(key)) this.#places.set(key, place);
    return this.#places.get(key) as RecordedPlace;
  }

  /** With the name of its package, unless it is the user's. In a bundle, only the map tells the two apart. */
  #locate({ url, lineNumber, columnNumber }: CallFrame, script: string): ScriptPosition & { name: string | undefined } {
    if (OWN_FOLDER !== undefined && script.startsWith(OWN_FOLDER)) return { file: script, line: 0, name: "ts-around" };
    const source = PACKAGE.test(script)
      ? { file: script, line: 0 }
      : this.sources.locate(url, script, lineNumber, columnNumber);
    return { ...source, name: PACKAGE.exec(source.file)?.[1]?.replace("\\", "/") };
  }
}

function enterSite({ trail }: Stack, site: RecordedPlace | undefined): Stack {
  return { ...EMPTY_STACK, name: site?.owner || undefined, trail: site ? [...trail, site] : trail };
}

function enterNode(below: Stack, url: string, functionName: string): Stack {
  if (NODES_HOOKS.test(url))
    return TRAMPOLINE.test(functionName) ? below : { ...below, part: "overhead", isFinal: true };
  if (!NODES_LOADER.test(url)) return enterLibrary(below, "node", false);
  return { ...EMPTY_STACK, part: "loading", name: below.part === "loading" ? below.name : "node" };
}

/** A dependency that the user never calls counts as the library that does. While loading, each counts as itself. */
function enterLibrary(below: Stack, name: string, isCalledByUser: boolean): Stack {
  if (below.part === "loading") return name === "node" ? below : { ...below, name };
  const isInside = below.part === "libraries" && below.name !== undefined && below.name !== "node";
  return isInside && !isCalledByUser ? below : { ...below, part: "libraries", name };
}

function enterOurs(below: Stack, script: string, functionName: string): Stack {
  if (/[/\\]transformer[/\\]/.test(script)) {
    const isCompiling = /[/\\]((weave|cache|workspace|modules)[/\\]|remote\.js|loader\.js)/.test(script);
    return isCompiling ? { ...EMPTY_STACK, part: "loading", name: "ts-around", isFinal: true } : below;
  }
  // A built-in that it calls has no frame, so this one's time is the callee's.
  if (functionName === "advised") return EMPTY_STACK;
  return { ...below, part: "overhead", isFinal: /[/\\]profile[/\\]/.test(script) && !CALLS_THROUGH.test(functionName) };
}
