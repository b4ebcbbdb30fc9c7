// `require`. Node's documented hooks reach it only in recent versions, and tsx passes over them.
import fs from "node:fs";
import Module, { isBuiltin } from "node:module";
import path from "node:path";
import { printError } from "../../../runtime/profile/host/print.js";
import { formatMessage } from "../../shared/mistake.js";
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
/** The innermost file with `import`s that has thrown since a module last began to load. */
let failedFile: string | undefined;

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
      failedFile = undefined;
      const fileName = (module.filename = filesById.get(id) ?? id);
      const name = resolvePath(fileName);
      const script = importsFreely(name) ? loader.load(name, module.id === "." ? undefined : wanted) : undefined;
      if (!script || (script.format === "commonjs" && script.code === undefined)) return other(module, fileName);
      const code = script.code ?? fs.readFileSync(fileName, "utf8");
      let hasRun = false;
      // No `catch`: above an uncaught error, Node quotes the line that threw it last.
      try {
        module._compile(code, fileName, script.format === "esm" ? "module" : "commonjs");
        hasRun = true;
      } finally {
        if (!hasRun && script.exports) noteFailure(name);
      }
      if (!script.exports?.names.includes(WHOLE)) return;
      const all = module.exports as Record<string, unknown>;
      Object.assign(module, { allExports: all, exports: all[WHOLE] });
    };
  }
}

function noteFailure(fileName: string): void {
  failedFile ??= fileName;
  process.off("uncaughtExceptionMonitor", explainAwait).on("uncaughtExceptionMonitor", explainAwait);
}

/** Node's advice is to use `import`, which the user did. */
function explainAwait(error: unknown): void {
  if (failedFile === undefined || (error as NodeJS.ErrnoException | undefined)?.code !== "ERR_REQUIRE_ASYNC_MODULE")
    return;
  const problem = "this file runs as CommonJS, and so cannot import a module that has top-level await.";
  const fix = 'Name it .mts, or set "type": "module" in package.json, or load that module with import().';
  printError(formatMessage(displayPath(failedFile), `${problem} ${fix}`));
}
