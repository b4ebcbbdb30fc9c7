// Reads from emitted JavaScript how it is woven, whichever printer wrote it. It runs none of it.
import type ts from "typescript";
import { buildTable } from "../lower/table.js";
import { emittedFormat } from "../print/format.js";
import { RUNTIME } from "../print/header.js";
import { printLiteral } from "../print/text-expression.js";
import { changesFile } from "../select/plan/plan.js";
import type { Weaver } from "./weaver.js";

/** Each field is in a form that can be compared. */
export interface Weaving {
  readonly sites: string;
  readonly aspects: string;
}

export type Difference = "unwoven" | "needless" | "otherSites" | "otherAspects";

/** Ends the message that a file throws if a watcher had to emit it during a mistake. */
export const AFTER_MISTAKE = "If that is mended, change a source file or run `tspc -b --force`.";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const TOKEN = new RegExp(String.raw`${STRING}|[\w$]+|[[\]{}]`, "g");
const SPECIFIER = new RegExp(String.raw`(?:import|from|require\()\s*(${STRING})`, "g");
const ESCAPES: Partial<Record<string, string>> = { 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

// import { __around } from "ts-around"; import "./aspects.js"; __around.woven(__sites); … function __sites() { return {…} }
export function readWeaving(script: string): Weaving | undefined {
  for (const { 0: call, 1: name = "", index } of script.matchAll(/\.woven\(\s*([\w$]+)\s*[,)]/g)) {
    const opening = new RegExp(String.raw`function ${name.replaceAll("$", "\\$")}\(\)\s*\{\s*return\s*(?=\{)`, "g");
    const table = [...script.matchAll(opening)].at(-1);
    const loaded = Array.from(script.slice(0, index).matchAll(SPECIFIER), ({ 1: text = "" }) => decode(text));
    if (table && loaded.includes(RUNTIME)) {
      const module = call.endsWith(",") ? script.slice(index + call.length) : undefined;
      return normalize(
        script.slice(table.index + table[0].length),
        module,
        loaded.slice(loaded.lastIndexOf(RUNTIME) + 1),
      );
    }
  }
  return undefined;
}

/** What `readWeaving` would find in the file's output. */
export function plannedWeaving(weaver: Weaver, file: ts.SourceFile): Weaving | undefined {
  const plan = weaver.selection.planOf(file);
  if (!changesFile(plan)) return undefined;
  const { aspects, module } = weaver.headerOf(file, emittedFormat(weaver.project, file), "output");
  return normalize(printLiteral(buildTable(plan)), module && printLiteral(module), aspects);
}

export function compareWeaving(written: Weaving | undefined, wanted: Weaving | undefined): Difference | undefined {
  if (!written) return wanted && "unwoven";
  if (!wanted) return "needless";
  if (written.sites !== wanted.sites) return "otherSites";
  return written.aspects === wanted.aspects ? undefined : "otherAspects";
}

export function throwsMistake(script: string): boolean {
  return script.includes(` ${AFTER_MISTAKE}");`);
}

/** Each text starts with its literal, and may go on after it. Only an aspects module has `module`. */
function normalize(table: string, module: string | undefined, aspects: readonly string[]): Weaving {
  return {
    sites: [table, module ?? "{}"].flatMap(tokensOfObject).join(" "),
    // Tools such as tsc-alias add the extension.
    aspects: JSON.stringify(aspects.map((it) => it.replace(/\.js$/, ""))),
  };
}

function tokensOfObject(text: string): string[] {
  const tokens: string[] = [];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    tokens.push(/^["']/.test(token) ? JSON.stringify(decode(token)) : token);
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) break;
  }
  return tokens;
}

function decode(literal: string): string {
  return literal.slice(1, -1).replace(/\\(u\{\w+\}|u\w{4}|x\w{2}|.)/g, (_, escape: string) => {
    return escape.length > 1
      ? String.fromCodePoint(parseInt(escape.replace(/[ux{}]/g, ""), 16))
      : (ESCAPES[escape] ?? escape);
  });
}
