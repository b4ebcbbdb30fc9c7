// Vite's dev server, which Vitest runs too, keeps a module until the module's own file changes. But point a barrel
// at a library, and a caller that nobody touched has a new site.
import path from "node:path";
import { unlessMistaken } from "../../shared/mistake.js";
import { toSlashes } from "../../shared/paths.js";
import type { Weaver } from "../../weave/weaver.js";
import { followProjectWarnings } from "../../workspace/new-warnings.js";
import { CODE, userFileOf, WORKER_STARTER } from "../../workspace/ids.js";
import type { RollupHooks } from "./rollup-hooks.js";
import type { Session } from "../../workspace/session.js";
import { deliver } from "./transform.js";

interface Watcher {
  add(files: string[]): unknown;
  emit(event: "change", file: string): unknown;
}

type CacheKey = (module: { readonly id: string; readonly sourceCode: string }) => string | false;

interface ServerHooks extends Pick<RollupHooks, "transform" | "buildEnd"> {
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

export function createServerHooks(session: Session): ServerHooks {
  const served = new Map<string, Served>();
  const watched = new WeakSet<Weaver>();
  const newWarnings = followProjectWarnings(session);
  let watcher: Watcher | undefined;

  function watch(weaver: Weaver): void {
    watched.add(weaver);
    // The server watches its root already.
    watcher?.add(session.workspace.userFiles().filter((file) => !file.startsWith(`${session.root}/`)));
  }

  function isStale(fileName: string, { code, woven }: Served): boolean {
    return unlessMistaken(() => session.weave(code, fileName).edit?.toString() ?? code) !== woven;
  }

  return {
    configureServer(server) {
      watcher = server.watcher;
    },
    // Vitest can keep modules on disk, by their own text. One with a mistake is not kept, so that `transform` reports it.
    configureVitest({ experimental_defineCacheKeyGenerator: defineKey }) {
      defineKey?.(
        ({ id, sourceCode }) => unlessMistaken(() => session.weave(sourceCode, id).edit?.toString() ?? "") ?? false,
      );
    },
    transform: {
      order: "pre",
      filter: { id: CODE },
      handler(code, id) {
        const fileName = userFileOf(id);
        if (fileName === undefined) return undefined;
        const result = deliver(this, id, session.weave(code, id));
        if (!WORKER_STARTER.test(id)) served.set(fileName, { code, woven: result?.code ?? code });
        for (const weaver of session.workspace.weavers) if (!watched.has(weaver)) watch(weaver);
        for (const warning of newWarnings()) this.warn(warning);
        return result;
      },
    },
    watchChange(file, { event }) {
      if (!READ_BY_COMPILER.test(file)) return;
      const changed = toSlashes(file);
      session.workspace.notice(changed);
      served.delete(changed);
      for (const [fileName, module] of served) {
        const isAffected = event !== "update" || session.inputsOf(fileName).includes(changed);
        if (!isAffected || !isStale(fileName, module)) continue;
        served.delete(fileName);
        // As if it had been saved: the server drops it and updates the page, and Vitest runs its tests again.
        watcher?.emit("change", path.normalize(fileName));
      }
    },
    buildEnd: () => session.workspace.close(),
  };
}
