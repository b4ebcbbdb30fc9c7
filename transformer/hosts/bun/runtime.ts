// Weaves the files that `bun run` and `bun test` load. It never waits, so that `require()` can load them too.
import fs from "node:fs";
import { lazy } from "../../shared/memoize.js";
import { CachedSession } from "../../workspace/cached-session.js";
import { userFileOf } from "../../workspace/ids.js";
import type { BundlerOptions } from "../../workspace/options.js";
import type { RuntimeBuilder } from "./api.js";
import { markDataImports } from "./data-imports.js";
import { type OnLoad, onLoad } from "./on-load.js";
import { inBun, warn } from "./weaving.js";

/** A server should not hold a compiler for the rest of its life. In milliseconds without a new file. */
const IDLE = 10_000;

export function setUpRuntime(build: RuntimeBuilder, options: BundlerOptions): void {
  onLoad(build, createRuntimeLoader(options));
}

export function createRuntimeLoader(options: BundlerOptions): OnLoad {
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
    const contents = markDataImports(woven?.code ?? code, fileName);
    return contents === code ? undefined : { contents };
  };
}
