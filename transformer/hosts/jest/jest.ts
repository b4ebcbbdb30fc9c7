// `ts-around/jest`, a transform.
import { memoize } from "../../shared/memoize.js";
import { toSlashes } from "../../shared/paths.js";
import { Cache } from "../../cache/cache.js";
import { findCompiler } from "../../compiler/load.js";
import { digest, INSTALLATION } from "../../cache/folder.js";
import { type BundlerOptions, checkBundlerOptions, locateConfig } from "../../workspace/options.js";
import { finish } from "./finish.js";
import { type JestModule, ModuleCompiler } from "./module-compiler.js";
import { type Request, type Suite, formatWantedBy } from "./request.js";
import { listTestFiles } from "./test-files.js";
import { announceTransform, reportWarnings } from "./warnings.js";
import { keepFresh, withoutExpiry } from "./watch.js";

interface Transformer {
  readonly canInstrument: boolean;
  getCacheKey(text: string, fileName: string, request: Request): string;
  process(text: string, fileName: string, request: Request): { code: string; map: string };
}

/** Jest makes a transformer for each test file, and the programs must outlast them. */
const cacheFor = memoize((json: string) => {
  const [suite, { tsconfig, ...given }] = JSON.parse(json) as [Suite, BundlerOptions];
  const configFile = locateConfig(suite.rootDir, tsconfig);
  const compilerVersion = findCompiler(configFile).version;
  const createCompiler = (): ModuleCompiler =>
    new ModuleCompiler(configFile, () => ({
      configFile,
      given,
      isCached: true,
      running: { compilerVersion, expected: listTestFiles(suite) },
    }));
  return new Cache(suite.rootDir, [configFile, compilerVersion, suite, given], createCompiler);
});

/** Jest calls this with the options beside the transform's name. Each replaces that one of the tsconfig's entry. */
function createTransformer(given: BundlerOptions = {}): Transformer {
  const options = withoutExpiry(given);
  checkBundlerOptions(options);
  announceTransform();
  let cache: Cache<ModuleCompiler> | undefined;

  function compile(text: string, fileName: string, request: Request): JestModule {
    if (!cache) {
      const { rootDir, roots, testMatch, testRegex } = request.config;
      const suite: Suite = { rootDir, roots, testMatch, testRegex: testRegex.map((it) => new RegExp(it).source) };
      cache = cacheFor(JSON.stringify([suite, options]));
      keepFresh(given, cache);
      // The profile must then leave nothing of a test file's realm in the process.
      if (request.config.detectLeaks) Reflect.set(globalThis, Symbol.for("ts-around.jest.detect-leaks"), true);
    }
    const [name, format] = [toSlashes(fileName), formatWantedBy(request)];
    const module = cache.get<JestModule>(
      [name, format],
      text,
      (compiler, reuse) => reuse(compiler.basisOf(name, text)) ?? compiler.compile(name, text, format),
    );
    reportWarnings(cache, name, module);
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
