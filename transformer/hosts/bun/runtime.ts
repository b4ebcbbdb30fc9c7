// Weaves the files that `bun run` and `bun test` load. It never waits, so that `require()` can load them too.
import fs from "node:fs";
import { Cache } from "../../cache/cache.js";
import { findCompiler } from "../../compiler/load.js";
import { lazy } from "../../shared/memoize.js";
import { userFileOf } from "../../workspace/ids.js";
import { type BundlerOptions, locateConfig } from "../../workspace/options.js";
import { Session } from "../../workspace/session.js";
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
  const cache = lazy(() => openCache(options));
  const idleTimer = lazy(() => setTimeout(() => cache().close(), IDLE).unref());
  const loaded = new Set<string>();
  const shown = new Set<string>();

  return ({ path }) => {
    const fileName = userFileOf(path);
    if (fileName === undefined) return undefined;
    // `--hot` loads every file again, and keeps the plugin.
    if (loaded.has(fileName)) {
      loaded.clear();
      inBun(() => cache().refresh());
    }
    loaded.add(fileName);

    const code = fs.readFileSync(fileName, "utf8");
    const { woven, warnings } = inBun(() => weave(cache(), code, fileName));
    const unshown = [...warnings, ...inBun(() => projectWarnings(cache(), fileName))].filter((it) => !shown.has(it));
    for (const warning of unshown) shown.add(warning);
    warn(unshown);
    idleTimer().refresh();
    const contents = markDataImports(woven ?? code, fileName);
    return contents === code ? undefined : { contents };
  };
}

function openCache(options: BundlerOptions): Cache<Session> {
  const configFile = locateConfig(process.cwd(), options.tsconfig);
  const key = [configFile, options, findCompiler(configFile).version];
  return new Cache(process.cwd(), key, () => new Session(options, "sources", true));
}

function weave(
  cache: Cache<Session>,
  code: string,
  fileName: string,
): { woven?: string | undefined; warnings: readonly string[] } {
  return cache.get(fileName, code, (session, reuse) => {
    const known = reuse(session.basisOf(code, fileName));
    if (known) return known;
    const { edit, warnings } = session.weave(code, fileName);
    return { woven: edit?.toString(), warnings };
  });
}

/** Those of the project that the file is part of. */
function projectWarnings(cache: Cache<Session>, fileName: string): readonly string[] {
  return cache.get(`project of ${fileName}`, "", (session) => {
    session.inputsOf(fileName);
    return session.projectWarnings();
  });
}
