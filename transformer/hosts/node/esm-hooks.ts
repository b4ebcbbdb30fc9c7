// `import`. The same steps serve Node's synchronous hooks and its asynchronous ones.
import fs from "node:fs";
import { isBuiltin, type LoadFnOutput, type LoadHookContext, type ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isPath, resolvePath } from "../../shared/paths.js";
import { facadeOf, facadeOfJson } from "./facade.js";
import { importsFreely, resolveRuntime } from "./files.js";
import { logRead } from "./load-log.js";
import type { Loader } from "./loader.js";

type Loaded = LoadFnOutput | Promise<LoadFnOutput>;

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

  /** Gives a promise only if `next` does. */
  load(url: string, context: LoadHookContext, next: (url: string, context: LoadHookContext) => Loaded): Loaded {
    const fileName = fileOf(url);
    if (fileName !== undefined) logRead(fileName);
    if (fileName?.endsWith(".json") && !context.importAttributes.type) return asModule(facadeOfJson(fileName));
    const script = fileName !== undefined && importsFreely(fileName) ? this.#loader.load(fileName) : undefined;
    if (fileName === undefined || !script) return next(url, context);

    if (script.format === "esm") {
      const written = fs.readFileSync(fileName, "utf8");
      const source = script.code ?? written;
      // A hook that only reads the file, as from an archive, has nothing to add.
      const choose = (theirs: LoadFnOutput): LoadFnOutput =>
        !theirs.source || Buffer.from(theirs.source as string).toString() === written ? asModule(source) : theirs;
      // Node's own step takes a `source` in the place of the file's. It has no documented way to put our code below
      // the hooks that were registered before ours.
      const loaded = next(url, { ...context, format: "module", source } as LoadHookContext);
      return loaded instanceof Promise ? loaded.then(choose) : choose(loaded);
    }
    const isEntry = fileName === this.#entry;
    if (!script.exports && !isEntry) return next(url, context);
    const { search, hash } = new URL(url);
    return asModule(facadeOf(isEntry ? fileName : withQuery(fileName, search + hash), script.exports, isEntry));
  }
}

function asModule(source: string): LoadFnOutput {
  return { format: "module", source, shortCircuit: true };
}

/** `require` has no fragments, so that becomes part of the query. */
function withQuery(fileName: string, query: string): string {
  return fileName + query.replace(/^#/, "?#");
}

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? resolvePath(fileURLToPath(url)) : undefined;
}
