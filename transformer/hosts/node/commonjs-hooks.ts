// `require`. Node's documented hooks reach it only in recent versions, and tsx passes over them.
import fs from "node:fs";
import Module, { isBuiltin } from "node:module";
import path from "node:path";
import { Mistake } from "../../shared/mistake.js";
import { displayPath, resolvePath } from "../../shared/paths.js";
import { WHOLE } from "./facade.js";
import { importsFreely, isScript, resolveRuntime } from "./files.js";
import { logRead } from "./load-log.js";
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

const filesById = new Map<string, string>();

/** Where the imports of an ES module that is required would pass by the hooks, `wanted` has it compiled to CommonJS. */
export function hookRequire(loader: Loader, wanted: "commonjs" | undefined): void {
  const resolveWithNode = internals._resolveFilename;
  let isHandling = false;

  function resolve(...args: Parameters<typeof resolveWithNode>): string {
    const [specifier, parent, ...rest] = args;
    const next = (name: string): string => resolveWithNode.call(Module, name, parent, ...rest);
    const importer = parent?.filename && resolvePath(parent.filename);
    if (!importer || isBuiltin(specifier)) return next(specifier);
    try {
      if (!importsFreely(importer)) return next(specifier);
      return next(resolveRuntime(specifier) ?? loader.resolve(specifier, importer) ?? specifier);
    } catch (error) {
      const found = loader.rescue(specifier, importer, ["node", "require"]);
      if (found === undefined) throw error;
      return next(found);
    }
  }

  // `./jar.ts?v=2` is a module of its own, with the code of `./jar.ts`.
  function resolveWithQuery(...[specifier, ...rest]: Parameters<typeof resolveWithNode>): string {
    try {
      return resolve(specifier, ...rest);
    } catch (error) {
      const [name = "", query] = specifier.split(/\?([^?]*)$/);
      const fileName = query === undefined ? "" : resolve(name, ...rest);
      if (!isScript(resolvePath(fileName))) throw error;
      const id = `${fileName}?${query?.replace(/[./\\]/g, (it) => `%${it.charCodeAt(0).toString(16)}`)}`;
      filesById.set(id, fileName);
      return id;
    }
  }

  internals._resolveFilename = (...args) => {
    const id = resolveWithQuery(...args);
    if (path.isAbsolute(id)) logRead(resolvePath(filesById.get(id) ?? id));
    // As late as can be, so as to come before any loader that is preloaded after this one.
    if (!isHandling && path.isAbsolute(id) && importsFreely(resolvePath(filesById.get(id) ?? id))) {
      isHandling = true;
      handleExtensions(loader, wanted);
    }
    return id;
  };
}

function handleExtensions(loader: Loader, wanted: "commonjs" | undefined): void {
  for (const extension of [".js", ".ts", ".tsx", ".jsx", ".cts", ".mts", ".cjs", ".mjs"]) {
    const other = internals._extensions[extension];
    // Node gives `.js` whatever has no handler, and a new one would change what `require("./jar")` finds.
    if (!other) continue;
    internals._extensions[extension] = (module, id) => {
      const fileName = (module.filename = filesById.get(id) ?? id);
      const name = resolvePath(fileName);
      const script = importsFreely(name) ? loader.load(name, module.id === "." ? undefined : wanted) : undefined;
      if (!script || (script.format === "commonjs" && script.code === undefined)) return other(module, fileName);
      const code = script.code ?? fs.readFileSync(fileName, "utf8");
      try {
        module._compile(code, fileName, script.format === "esm" ? "module" : "commonjs");
      } catch (error) {
        throw script.exports ? explainAwait(error, name) : error;
      }
      if (!script.exports?.names.includes(WHOLE)) return;
      const all = module.exports as Record<string, unknown>;
      Object.assign(module, { allExports: all, exports: all[WHOLE] });
    };
  }
}

/** Node's advice is to use `import`, which the user did. */
function explainAwait(error: unknown, fileName: string): unknown {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== "ERR_REQUIRE_ASYNC_MODULE") return error;
  const problem = "this file runs as CommonJS, and so cannot import a module that has top-level await.";
  const fix = 'Name it .mts, or set "type": "module" in package.json, or load that module with import().';
  const { code } = error as NodeJS.ErrnoException;
  return error instanceof Mistake
    ? error
    : Object.assign(new Mistake(displayPath(fileName), `${problem} ${fix}`), { code, cause: error });
}
