// `import`. The same steps serve Node's synchronous hooks and its asynchronous ones.
import fs from "node:fs";
import { isBuiltin, type LoadFnOutput, type LoadHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isPath, resolvePath } from "../../shared/paths.js";
import { facadeOf, facadeOfJson } from "./facade.js";
import { importsFreely, isScript, resolveRuntime } from "./files.js";
import type { Loader } from "./loader.js";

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
  rescue(specifier: string, parentUrl: string | undefined, error: unknown): string {
    const importer = fileOf(parentUrl);
    const url = isPath(specifier) || specifier.startsWith("file:") ? new URL(specifier, parentUrl) : undefined;
    const wanted = fileOf(url?.href) ?? specifier;
    // A worker's file is imported by no other.
    const from = importer ?? (url && wanted);
    const found =
      from !== undefined && (!importer || importsFreely(importer)) ? this.#loader.rescue(wanted, from) : undefined;
    if (found === undefined) throw error;
    if (parentUrl === undefined) this.#entry = found;
    return pathToFileURL(found).href + (url ? url.search + url.hash : "");
  }

  /** Returns nothing for a module that is left to Node. */
  load(url: string, { importAttributes }: LoadHookContext): LoadFnOutput | undefined {
    const fileName = fileOf(url);
    if (fileName === undefined) return undefined;
    const module = (source: string): LoadFnOutput => ({ format: "module", source, shortCircuit: true });
    if (fileName.endsWith(".json")) return importAttributes.type ? undefined : module(facadeOfJson(fileName));

    const script = isScript(fileName) ? this.#loader.load(fileName) : undefined;
    if (!script) return undefined;
    if (script.format === "esm") return module(script.code ?? fs.readFileSync(fileName, "utf8"));
    const isEntry = fileName === this.#entry;
    return script.exports || isEntry ? module(facadeOf(fileName, script.exports, isEntry)) : undefined;
  }
}

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? resolvePath(fileURLToPath(url)) : undefined;
}
