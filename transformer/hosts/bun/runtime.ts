// Weaves the files that `bun run` and `bun test` load. It never waits, so that `require()` can load them too.
import fs from "node:fs";
import { createRequire } from "node:module";
import { lazy } from "../../shared/memoize.js";
import { CachedSession } from "../../weave/cache/cached-session.js";
import { CODE, userFileOf } from "../../weave/session/ids.js";
import type { BundlerOptions } from "../../weave/session/options.js";
import type { Loaded, RuntimeBuilder } from "./api.js";
import { inBun, warn } from "./weaving.js";

/** A server should not hold a compiler for the rest of its life. In milliseconds without a new file. */
const IDLE = 10_000;

export function setUpRuntime(build: RuntimeBuilder, options: BundlerOptions): void {
  build.onLoad({ filter: CODE }, createRuntimeLoader(options));
}

export function createRuntimeLoader(options: BundlerOptions): (file: { readonly path: string }) => Loaded | undefined {
  const session = new CachedSession(process.cwd(), options);
  const idleTimer = lazy(() => setTimeout(() => session.close(), IDLE).unref());
  const loaded = new Set<string>();
  const shown = new Set<string>();

  return ({ path }) => {
    const fileName = userFileOf(path);
    if (fileName === undefined) return undefined;
    // `--hot` loads every file again, and keeps the plugin.
    if (loaded.has(fileName)) {
      loaded.clear();
      session.catchUp();
    }
    loaded.add(fileName);

    const code = fs.readFileSync(fileName, "utf8");
    const { woven, warnings } = inBun(() => session.weave(code, fileName));
    const unshown = [...warnings, ...inBun(() => session.projectWarnings(fileName))].filter((it) => !shown.has(it));
    for (const warning of unshown) shown.add(warning);
    warn(unshown);
    idleTimer().refresh();
    if (!woven) return undefined;
    watch(fileName);
    return { contents: woven.code };
  };
}

/** `--watch` and `--hot` follow only the files that Bun has read itself, if only as text. */
function watch(fileName: string): void {
  if (process.execArgv.some((flag) => flag === "--watch" || flag === "--hot"))
    createRequire(fileName)(`${fileName}?raw`);
}
