// Asks the cache as the loader does, but in this process.
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";

const require = createRequire(import.meta.url);
const load = (name) => require(`../../../dist/cjs/transformer/modules/${name}.js`);
const { compileScript, openScriptCache } = load("script-cache");
const { startAt } = load("start");
export const { ScriptCompiler } = load("script-compiler");

/** The files that were compiled, and did not come from the disk. */
const compiled = [];
const { compile } = ScriptCompiler.prototype;
ScriptCompiler.prototype.compile = function (fileName, ...rest) {
  compiled.push(fileName);
  return compile.call(this, fileName, ...rest);
};

/** Nothing is kept of a program whose files are as young as the tick of the file system's clock. */
export const settle = () => setTimeout(40);

export const startOf = (scripts, flags) => {
  const script = scripts.path("src/main.ts");
  return startAt(script, flags && { wrap: [], traces: false, script, ...flags });
};

export const openCache = (scripts, flags) => openScriptCache(startOf(scripts, flags));

export function ask(scripts, cache, names = ["src/main.ts"]) {
  compiled.length = 0;
  const answers = names.map((name) => compileScript(cache, scripts.path(name), undefined));
  return { answers, compiled: names.filter((name) => compiled.includes(scripts.path(name))) };
}

/** As a new process would. */
export async function askAnew(scripts, names, flags) {
  await settle();
  const cache = openCache(scripts, flags);
  try {
    return ask(scripts, cache, names);
  } finally {
    cache.close();
  }
}
