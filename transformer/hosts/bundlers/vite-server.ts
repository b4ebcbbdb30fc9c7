// Vite's dev server, which Vitest runs too, keeps a module until the module's own file changes. But point a barrel
// at a library, and a caller that nobody touched has a new site.
import path from "node:path";
import { unlessMistaken } from "../../shared/mistake.js";
import { toSlashes } from "../../shared/paths.js";
import { followWarnings } from "../../workspace/new-warnings.js";
import { CODE, userFileOf, WORKER_STARTER } from "../../workspace/ids.js";
import type { BundlerOptions } from "../../workspace/options.js";
import type { RollupHooks } from "./rollup-hooks.js";
import { ServerCache } from "./vite-cache.js";

interface Watcher {
  add(files: string[]): unknown;
  emit(event: "change", file: string): unknown;
}

type CacheKey = (module: { readonly id: string; readonly sourceCode: string }) => string | false;

interface ServerHooks extends Pick<RollupHooks, "transform" | "buildEnd"> {
  readonly configResolved: (config: { readonly root: string }) => void;
  readonly configureServer: (server: { readonly watcher: Watcher }) => void;
  readonly configureVitest: (vitest: {
    readonly experimental_defineCacheKeyGenerator?: (key: CacheKey) => void;
  }) => void;
  readonly watchChange: (file: string, change: { readonly event: string }) => void;
}

/** What the server has of a file. `woven` is the same text as `code` if it has no site. */
interface Served {
  readonly code: string;
  readonly woven: string;
}

const READ_BY_COMPILER = /\.(?:[cm]?[jt]s|[jt]sx|json)$/;

export function createServerHooks(options: BundlerOptions): ServerHooks {
  const served = new Map<string, Served>();
  const newWarnings = followWarnings(() => cache().projectWarnings());
  let root = process.cwd();
  let opened: ServerCache | undefined;
  let watcher: Watcher | undefined;

  function cache(): ServerCache {
    return (opened ??= new ServerCache(root, options));
  }

  /** None if there is a mistake. */
  function wovenText(code: string, id: string): string | undefined {
    const fileName = userFileOf(id);
    return fileName === undefined ? code : unlessMistaken(() => cache().weave(code, id, fileName).result?.code ?? code);
  }

  return {
    configResolved(config) {
      root = config.root;
    },
    configureServer(server) {
      watcher = server.watcher;
    },
    // Vitest can keep modules on disk, by their own text. One with a mistake is not kept, so that `transform` reports it.
    configureVitest({ experimental_defineCacheKeyGenerator: defineKey }) {
      defineKey?.(({ id, sourceCode }) => wovenText(sourceCode, id) ?? false);
    },
    transform: {
      order: "pre",
      filter: { id: CODE },
      handler(code, id) {
        const fileName = userFileOf(id);
        if (fileName === undefined) return undefined;
        const module = cache().weave(code, id, fileName);
        const { result, warnings } = module;
        if (!WORKER_STARTER.test(id)) served.set(fileName, { code, woven: result?.code ?? code });
        const { selectors = [], userFiles = [] } = cache().newSummary(fileName, module) ?? {};
        // The server watches its root already.
        const outside = userFiles.filter((file) => !file.startsWith(`${root}/`));
        if (outside.length > 0) watcher?.add(outside);
        for (const warning of [...warnings, ...newWarnings(selectors)]) this.warn(warning);
        return result;
      },
    },
    watchChange(file, { event }) {
      if (!READ_BY_COMPILER.test(file)) return;
      const changed = toSlashes(file);
      opened?.notice(changed);
      served.delete(changed);
      for (const [fileName, { code, woven }] of served) {
        const isAffected = event !== "update" || cache().inputsOf(fileName).includes(changed);
        if (!isAffected || wovenText(code, fileName) === woven) continue;
        served.delete(fileName);
        // As if it had been saved: the server drops it and updates the page, and Vitest runs its tests again.
        watcher?.emit("change", path.normalize(fileName));
      }
    },
    buildEnd: () => opened?.close(),
  };
}
