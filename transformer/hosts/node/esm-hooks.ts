// `import`. The same steps serve Node's synchronous hooks and its asynchronous ones.
import fs from "node:fs";
import { isBuiltin, type LoadFnOutput, type LoadHookContext, type ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isPath, resolvePath } from "../../shared/paths.js";
import { facadeOf, facadeOfJson } from "./facade.js";
import { importsFreely, resolveRuntime } from "./files.js";
import { logRead } from "./load-log.js";
import type { Loader } from "./loader.js";

/** The module itself, or what to ask the next hook for. */
export type Loading =
  | { readonly output: LoadFnOutput; readonly context?: undefined }
  | { readonly output?: undefined; readonly context: LoadHookContext };

export class EsmHooks {
  readonly #loader: Loader;
  #entry: string | undefined;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /** The specifier to hand on to Node. */
  redirect(specifier: string, parentUrl: string | undefined): string {
    if (parentUrl === undefined) this.#entry = fileOf(specifier);
    const importer = fileOf(parentUrl);
    if (importer === undefined || !importsFreely(importer) || isBuiltin(specifier)) return specifier;
    const fileName = resolveRuntime(specifier) ?? this.#loader.resolve(fileOf(specifier) ?? specifier, importer);
    return fileName === undefined ? specifier : pathToFileURL(fileName).href;
  }

  /** Another specifier to try after Node has failed. Without one, it throws Node's error. */
  rescue(specifier: string, { parentURL, conditions }: ResolveHookContext, error: unknown): string {
    const importer = fileOf(parentURL);
    const url = isPath(specifier) || specifier.startsWith("file:") ? new URL(specifier, parentURL) : undefined;
    const [name = "", query = ""] = url ? [fileOf(url.href), url.search + url.hash] : specifier.split(/(\?.*)/s);
    // A worker's file is imported by no other.
    const from = importer ?? (url && name);
    const wanted = url?.pathname.endsWith("/") ? `${name}/` : name;
    const found = from && this.#loader.rescue(wanted, from, [...conditions]);
    if (!found) throw error;
    if (parentURL === undefined) this.#entry = found;
    return pathToFileURL(found).href + query;
  }

  load(url: string, context: LoadHookContext): Loading {
    const fileName = fileOf(url);
    if (fileName === undefined) return { context };
    logRead(fileName);
    const facade = (source: string): Loading => ({ output: { format: "module", source, shortCircuit: true } });
    if (fileName.endsWith(".json")) return context.importAttributes.type ? { context } : facade(facadeOfJson(fileName));

    const script = importsFreely(fileName) ? this.#loader.load(fileName) : undefined;
    if (!script) return { context };
    if (script.format === "esm") {
      // Node's own step takes a `source` in the place of the file's. It has no documented way to put our code below
      // the hooks that were registered before ours.
      const source = script.code ?? fs.readFileSync(fileName, "utf8");
      return { context: { ...context, format: "module", source } as LoadHookContext };
    }
    const isEntry = fileName === this.#entry;
    if (!script.exports && !isEntry) return { context };
    const { search, hash } = new URL(url);
    return facade(facadeOf(isEntry ? fileName : withQuery(fileName, search + hash), script.exports, isEntry));
  }
}

/** `require` has no fragments, so that becomes part of the query. */
function withQuery(fileName: string, query: string): string {
  return fileName + query.replace(/^#/, "?#");
}

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? resolvePath(fileURLToPath(url)) : undefined;
}
