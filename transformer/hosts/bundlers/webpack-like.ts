// The plugin for webpack, and for Rspack, which has the same interface.
import path from "node:path";
import { isSwitchedOff } from "../../options/options.js";
import { Mistake } from "../../shared/mistake.js";
import { displayPath, toSlashes } from "../../shared/paths.js";
import { OWN_VERSION } from "../../shared/version.js";
import { digest } from "../../cache/folder.js";
import { CODE } from "../../workspace/ids.js";
import { type BundlerOptions, checkBundlerOptions } from "../../workspace/options.js";
import { Session } from "../../workspace/session.js";
import { deliver, IDENTITY } from "./transform.js";
import type { LoaderContext, WeaveModule } from "./webpack-loader.js";

interface Hook<Value = void> {
  tap(name: string, listener: (value: Value) => void): void;
}

/** The part of a compiler that is used here, and that both have. */
interface Compiler {
  readonly context: string;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  readonly hooks: {
    readonly thisCompilation: Hook<{ readonly warnings: Error[]; readonly hooks: { readonly finishModules: Hook } }>;
    readonly watchClose: Hook;
    readonly shutdown: Hook;
  };
}

export function createWebpackLikePlugin(options: BundlerOptions | undefined): { apply(compiler: Compiler): void } {
  checkBundlerOptions(options ?? {});
  return { apply: (compiler) => apply(compiler, options) };
}

function apply({ context, options: { module }, webpack, hooks }: Compiler, options: BundlerOptions | undefined): void {
  const { name } = IDENTITY;
  const session = new Session(options);
  session.root = context;

  const weave: WeaveModule = (loader, code) => {
    // The module is cached, on disk too, until one of these changes.
    for (const file of session.inputsOf(loader.resource)) loader.addDependency(path.normalize(file));
    const outcome = session.weave(code, loader.resource);
    if (outcome.edit) refuseTypeChecks(loader);
    const warn = (warning: string): void => loader.emitWarning(new webpack.WebpackError(warning));
    return deliver({ warn }, loader.resource, outcome);
  };
  // Part of each module's name, so that a cache on disk keeps builds with other options apart.
  const ident = `${name}-${digest([options, isSwitchedOff(), OWN_VERSION])}`;
  const use = [{ loader: require.resolve("./webpack-loader.js"), ident, options: { weave } }];
  module.rules.push(
    // The loader of the last rule is the first to run.
    { enforce: "pre", test: CODE, use },
    { test: (file: string) => session.isAspect(file), sideEffects: true },
  );

  hooks.thisCompilation.tap(name, (compilation) => {
    session.workspace.forget();
    compilation.hooks.finishModules.tap(name, () => {
      compilation.warnings.push(...session.projectWarnings().map((warning) => new webpack.WebpackError(warning)));
    });
  });
  hooks.watchClose.tap(name, () => session.workspace.close());
  hooks.shutdown.tap(name, () => session.workspace.close());
}

/** ts-loader would check the woven text, and report errors in code that the user never wrote. */
function refuseTypeChecks({ resourcePath, loaders }: LoaderContext): void {
  const tsLoader = loaders.find((loader) => toSlashes(loader.path).includes("/ts-loader/"));
  if (!tsLoader || /(transpileOnly|happyPackMode)(?!\W+false)/.test(JSON.stringify(tsLoader.options ?? {}))) return;
  throw new Mistake(
    displayPath(resourcePath),
    'ts-loader cannot check the types of woven code. Set its "transpileOnly", ' +
      'or remove this plugin and set its "compiler" to "ts-patch/compiler".',
  );
}
