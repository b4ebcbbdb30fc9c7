// `require`. Node's documented hooks reach it only in recent versions, and tsx passes over them.
import fs from "node:fs";
import Module, { isBuiltin } from "node:module";
import { resolvePath } from "../../shared/paths.js";
import { importsFreely, isScript, resolveRuntime } from "./files.js";
import type { Loader } from "./loader.js";

interface Compilable extends NodeJS.Module {
  _compile(code: string, fileName: string, format?: string): void;
}

type Handler = (module: Compilable, fileName: string) => void;

/** What every tool that loads TypeScript relies on, though Node's types leave it out. */
const internals = Module as unknown as {
  _extensions: Record<string, Handler | undefined> & { ".js": Handler };
  _resolveFilename: (specifier: string, parent?: { filename?: string | null } | null, ...rest: unknown[]) => string;
};

/** Where the imports of an ES module that is required would pass by the hooks, `wanted` has it compiled to CommonJS. */
export function hookRequire(loader: Loader, wanted: "commonjs" | undefined): void {
  const resolveWithNode = internals._resolveFilename;
  let isHandling = false;

  function resolve(...args: Parameters<typeof resolveWithNode>): string {
    const [specifier, parent, ...rest] = args;
    const next = (name: string): string => resolveWithNode.call(Module, name, parent, ...rest);
    const importer = parent?.filename && resolvePath(parent.filename);
    if (!importer || !importsFreely(importer) || isBuiltin(specifier)) return next(specifier);
    try {
      return next(resolveRuntime(specifier) ?? loader.resolve(specifier, importer) ?? specifier);
    } catch (error) {
      const found = loader.rescue(specifier, importer);
      if (found === undefined) throw error;
      return next(found);
    }
  }

  internals._resolveFilename = (...args) => {
    const fileName = resolve(...args);
    // As late as can be, so as to come before any loader that is preloaded after this one.
    if (!isHandling && isScript(resolvePath(fileName))) {
      isHandling = true;
      handleExtensions(loader, wanted);
    }
    return fileName;
  };
}

function handleExtensions(loader: Loader, wanted: "commonjs" | undefined): void {
  for (const extension of [".js", ".ts", ".tsx", ".jsx", ".cts", ".mts", ".cjs", ".mjs"]) {
    const other = internals._extensions[extension];
    // Node gives `.js` whatever has no handler, and a new one would change what `require("./jar")` finds.
    if (!other) continue;
    internals._extensions[extension] = (module, fileName) => {
      const name = resolvePath(fileName);
      const script = isScript(name) ? loader.load(name, module.id === "." ? undefined : wanted) : undefined;
      if (!script) return other(module, fileName);
      const code = script.code ?? fs.readFileSync(fileName, "utf8");
      module._compile(code, fileName, script.format === "esm" ? "module" : "commonjs");
    };
  }
}
