// From the scripts that V8 runs to the files that the user wrote.
import type { SourceMap } from "node:module";
import { attempt } from "../host/attempt.js";
import { fs, hostProcess, now, path, timeOrigin } from "../host/node.js";
import { digestOf, readSource, savedAt } from "../host/source-files.js";

const modules = hostProcess.getBuiltinModule("node:module");
const { fileURLToPath, pathToFileURL } = hostProcess.getBuiltinModule("node:url");

const MAP_COMMENT = /\/\/# sourceMappingURL=(\S+)\s*$/;
/** No statement is indented further. */
const LAST_COLUMN = 1 << 20;
/** Copying a built project dates its sources a moment after its scripts, although they have not changed. */
const COPYING_MS = 2000;

export interface ScriptPosition {
  readonly file: string;
  /** From 1, or 0 if it is not known. */
  readonly line: number;
}

/** Where ts-around is installed, unless it has been bundled. */
export const OWN_FOLDER = /^(.*[/\\])(esm|cjs)[/\\]runtime[/\\]profile[/\\]/.exec(
  fileOfScript(readStack()[0]?.getFileName() ?? "") ?? "",
)?.[1];

export class Sources {
  /** The scripts that were compiled from another file, and have no map to it. */
  readonly unmapped = new Set<string>();
  readonly #compiled = new Set<string>();
  /** For each source that has been built, the script that it went into. */
  readonly #scripts = new Map<string, string>();
  readonly #maps = new Map<string, SourceMap | undefined>();
  readonly #found = new Map<string, string | undefined>();
  readonly #lines = new Map<string, string[]>();

  /** A site knows its file only from its tsconfig, which lies in a folder above the script that is making the call. */
  findCaller(written: string): { file: string; function: string } {
    for (const frame of written === "" ? [] : readStack()) {
      const script = fileOfScript(frame.getFileName() ?? "");
      if (script === undefined || (OWN_FOLDER !== undefined && script.startsWith(OWN_FOLDER))) continue;
      const key = `${script}\0${written}`;
      if (!this.#found.has(key)) this.#found.set(key, findAbove(script, written));
      const file = this.#found.get(key);
      if (file === undefined) continue;
      if (file !== script) this.#compiled.add(script);
      this.#scripts.set(file, script);
      return { file, function: frame.getFunctionName() ?? "" };
    }
    return { file: written && path.resolve(written), function: "" };
  }

  /** `line` and `column` count from 0. Without a column, it takes the first code on the line. */
  locate(url: string, script: string, line: number, column?: number): ScriptPosition {
    const map = this.#mapOf(url, script);
    if (!map) {
      // A test runner compiles TypeScript under its own name, and keeps the map to itself.
      const isTypeScript = /\.(?:[cm]?ts|[jt]sx)$/.test(script);
      if (isTypeScript || this.#compiled.has(script)) this.unmapped.add(script);
      return { file: script, line: isTypeScript ? 0 : line + 1 };
    }
    const first = firstMappedColumn(map, line);
    const entry = map.findEntry(line, Math.max(column ?? 0, first));
    if (first === LAST_COLUMN || !("originalSource" in entry) || !entry.originalSource) {
      return this.#unmappedIn(map, script, line, column);
    }
    const file = fileOfScript(entry.originalSource) ?? path.resolve(path.dirname(script), entry.originalSource);
    this.#scripts.set(file, script);
    return { file, line: entry.originalLine + 1 };
  }

  /** `""` if the file on disk may not be the one that ran: it was saved after the start, or after it was built. */
  digestAsLoaded(file: string, started: number): string {
    const builtAt = savedAt(this.#scripts.get(file) ?? file);
    const saved = savedAt(file);
    // A time that lies ahead comes from another machine's clock, and says nothing.
    const isStale = (saved > started && saved <= timeOrigin + now() + COPYING_MS) || saved > builtAt + COPYING_MS;
    const source = isStale ? undefined : readSource(file);
    return source === undefined ? "" : digestOf(source);
  }

  /** The last line of the function that begins here, as far as its indentation tells. */
  lastLineOf({ file, line }: ScriptPosition): number {
    return findEnd(this.#linesOf(file), line - 1) + 1;
  }

  /** The first line from here on that has the text, or else the first in the file. */
  findText({ file, line }: ScriptPosition, text: string): ScriptPosition | undefined {
    const lines = this.#linesOf(file);
    const later = lines.findIndex((it, index) => index >= line - 1 && it.includes(text));
    const index = later >= 0 ? later : lines.findIndex((it) => it.includes(text));
    return index >= 0 ? { file, line: index + 1 } : undefined;
  }

  #linesOf(file: string): readonly string[] {
    if (!this.#lines.has(file)) this.#lines.set(file, readSource(file)?.split("\n") ?? []);
    return this.#lines.get(file) as string[];
  }

  /** What a compiler puts before a script's own code has no mapping, and stands for the top of its source. */
  #unmappedIn(
    { payload: { sources } }: SourceMap,
    script: string,
    line: number,
    column: number | undefined,
  ): ScriptPosition {
    const [only = ""] = sources.length === 1 ? sources : [];
    return { file: fileOfScript(only) ?? script, line: line === 0 && column === 0 ? 1 : 0 };
  }

  #mapOf(url: string, script: string): SourceMap | undefined {
    if (!this.#maps.has(url))
      this.#maps.set(
        url,
        attempt(() => modules.findSourceMap(url) ?? readMap(script)),
      );
    return this.#maps.get(url);
  }
}

/** The path of a script, if it is a file. */
export function fileOfScript(url: string): string | undefined {
  if (url.startsWith("file:")) return attempt(() => fileURLToPath(url));
  return path.isAbsolute(url) ? url : undefined;
}

function findAbove(script: string, written: string): string | undefined {
  const candidates = [];
  for (let inner = script, folder; (folder = path.dirname(inner)) !== inner; inner = folder) {
    candidates.push(path.resolve(folder, written));
  }
  return candidates.includes(script) ? script : candidates.find((file) => attempt(() => fs.existsSync(file)));
}

function findEnd(lines: readonly string[], start: number): number {
  const indentOf = (index: number): number => lines[index]?.search(/\S/) ?? -1;
  const opensMore = (index: number): boolean => /([{(,]|=>)\s*(\/\/.*)?$/.test(lines[index] ?? "");
  if (start < 0 || start >= lines.length) return Infinity;
  if (!opensMore(start) && indentOf(start + 1) <= indentOf(start)) return start;
  let isIndented = false;
  for (let index = start + 1; index < lines.length; index++) {
    isIndented ||= indentOf(index) > indentOf(start);
    const closes = indentOf(index) <= indentOf(start) && /^\s*[})]/.test(lines[index] ?? "");
    if (closes && !opensMore(index)) return isIndented ? index : Infinity;
  }
  return Infinity;
}

/** Node keeps maps only if it was asked to. */
function readMap(script: string): SourceMap | undefined {
  const link = MAP_COMMENT.exec(fs.readFileSync(script, "utf8"))?.[1];
  if (link === undefined) return undefined;
  const isInline = link.startsWith("data:");
  const base = isInline ? pathToFileURL(script) : new URL(link, pathToFileURL(script));
  const text = isInline ? atob(link.slice(link.indexOf(",") + 1)) : fs.readFileSync(base, "utf8");
  const payload = JSON.parse(text) as SourceMap["payload"];
  // Bundlers write `webpack://app/./src/main.ts`, which starts from the project.
  const toUrl = (source: string): string =>
    /^(?!file)\w+:\/\//.test(source)
      ? pathToFileURL(source.replace(/^\w+:\/\/[^/]*\//, "")).href
      : new URL(path.posix.join(payload.sourceRoot || "", source), base).href;
  return new modules.SourceMap({ ...payload, sources: payload.sources.map(toUrl) });
}

/** Before its first mapping, a line would pass for the end of the line above. */
function firstMappedColumn(map: SourceMap, line: number): number {
  let [low, high] = [0, LAST_COLUMN];
  while (low < high) {
    const middle = (low + high) >> 1;
    const entry = map.findEntry(line, middle);
    if ("generatedLine" in entry && entry.generatedLine === line) high = middle;
    else low = middle + 1;
  }
  return low;
}

function readStack(): NodeJS.CallSite[] {
  const settings = { prepareStackTrace: (_: Error, frames: NodeJS.CallSite[]) => frames, stackTraceLimit: 20 };
  const before = Object.getOwnPropertyDescriptors(Error);
  try {
    for (const [key, value] of Object.entries(settings))
      Reflect.defineProperty(Error, key, { value, configurable: true });
    const { stack } = new Error() as { stack?: unknown };
    return Array.isArray(stack) ? (stack as NodeJS.CallSite[]) : [];
  } finally {
    for (const key of Object.keys(settings)) {
      const descriptor = (before as PropertyDescriptorMap)[key];
      if (descriptor) Reflect.defineProperty(Error, key, descriptor);
      else Reflect.deleteProperty(Error, key);
    }
  }
}
