// `ts-around/jest`, a transform.
import { memoize } from "../../shared/memoize.js";
import { toSlashes } from "../../shared/paths.js";
import { digest, INSTALLATION } from "../../cache/folder.js";
import { type BundlerOptions, checkBundlerOptions } from "../../workspace/options.js";
import { CachedModules } from "./cached-modules.js";
import { finish } from "./finish.js";
import type { JestModule } from "./module-compiler.js";
import { type Request, type Suite, formatWantedBy } from "./request.js";
import { announceTransform, reportWarnings } from "./warnings.js";
import { expireInMemory, withoutExpiry } from "./watch.js";

interface Transformer {
  readonly canInstrument: boolean;
  getCacheKey(text: string, fileName: string, request: Request): string;
  process(text: string, fileName: string, request: Request): { code: string; map: string };
}

/** Jest makes a transformer for each test file, and the programs must outlast them. */
const modulesFor = memoize((json: string) => new CachedModules(...(JSON.parse(json) as [Suite, BundlerOptions])));

/** Jest calls this with the options beside the transform's name. Each replaces that one of the tsconfig's entry. */
function createTransformer(given: BundlerOptions = {}): Transformer {
  const options = withoutExpiry(given);
  checkBundlerOptions(options);
  announceTransform();
  let modules: CachedModules | undefined;

  function compile(text: string, fileName: string, request: Request): JestModule {
    if (!modules) {
      const { rootDir, roots, testMatch, testRegex } = request.config;
      const suite: Suite = { rootDir, roots, testMatch, testRegex: testRegex.map((it) => new RegExp(it).source) };
      modules = modulesFor(JSON.stringify([suite, options]));
      modules.catchUp();
      expireInMemory(given, modules);
      // The profile must then leave nothing of a test file's realm in the process.
      if (request.config.detectLeaks) Reflect.set(globalThis, Symbol.for("ts-around.jest.detect-leaks"), true);
    }
    const module = modules.compile(toSlashes(fileName), text, formatWantedBy(request));
    reportWarnings(modules, toSlashes(fileName), module);
    return module;
  }

  return {
    canInstrument: true,
    // Types, options and TS_AROUND all count by what they make of the file.
    getCacheKey(text, fileName, request) {
      const { script, isAspect, header } = compile(text, fileName, request);
      const { instrument, config } = request;
      const setUp = [INSTALLATION, config.rootDir, config.automock, instrument, formatWantedBy(request)];
      return digest([setUp, fileName, script, isAspect, header]);
    },
    process: (text, fileName, request) => finish(compile(text, fileName, request), fileName, request),
  };
}

export = { createTransformer };
