// The loader, for Turbopack and for webpack. It only carries messages, so that a worker never loads a compiler.
import path from "node:path";
import type { Answer, LoaderOptions, Question } from "./messages.js";
import type { Import } from "./unresolved.js";

interface LoaderContext {
  readonly rootContext: string;
  readonly resourcePath: string;
  readonly mode?: string;
  getOptions(): LoaderOptions;
  getResolve(options: { extensions: string[] }): (directory: string, specifier: string) => Promise<unknown>;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  async(): (error: unknown, code?: string, map?: unknown) => void;
}

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

function loader(this: LoaderContext, code: string, map?: unknown): void {
  const finish = this.async();
  weave(this, code).then(({ inputs, warnings, error, woven }) => {
    for (const file of inputs) this.addDependency(path.normalize(file));
    for (const warning of warnings) this.emitWarning(withoutStack(warning));
    if (error !== undefined) finish(withoutStack(error));
    else if (woven) finish(null, woven.code, JSON.parse(woven.map));
    else finish(null, code, map);
  }, finish);
}

async function weave(context: LoaderContext, code: string): Promise<Answer> {
  const options = context.getOptions();
  // Turbopack keeps nothing of this loader from one build to the next.
  const isKept = "session" in options || context.mode !== "production";
  const question = { root: context.rootContext, fileName: context.resourcePath, code, isKept, found: [] };
  const answer = await put(options, question);
  const found = await find(context, answer.unresolved);
  return found.length > 0 ? put(options, { ...question, found }) : answer;
}

async function put(options: LoaderOptions, question: Question): Promise<Answer> {
  if ("session" in options) return options.session.answer(question);
  // webpack's cache warns of each file that a loader has loaded and that its package does not export.
  const { ask } = await import("./socket.js");
  return ask(options.run, question);
}

/** The bundler remembers where it has looked, and runs the loader again when a file appears there. */
async function find(context: LoaderContext, imports: readonly Import[]): Promise<string[]> {
  const resolve = context.getResolve({ extensions: EXTENSIONS });
  const results = await Promise.allSettled(imports.map(({ directory, specifier }) => resolve(directory, specifier)));
  return results.flatMap((it) => (it.status === "fulfilled" && typeof it.value === "string" ? it.value : []));
}

function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}

export = loader;
