// The plugin for webpack, and for Rspack, which has the same interface.
import path from "node:path";
import type { UnpluginOptions } from "unplugin";
import { Mistake } from "../../shared/mistake.js";
import { displayPath, toSlashes } from "../../shared/paths.js";
import { CODE } from "../../weave/session/ids.js";
import type { BundlerOptions } from "../../weave/session/options.js";
import { Session } from "../../weave/session/session.js";
import { deliver, IDENTITY } from "./transform.js";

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

interface LoaderView {
  readonly loaderContext: {
    readonly resourcePath: string;
    readonly loaders: readonly { readonly path: string; readonly options?: unknown }[];
  };
}

export function createWebpackLikePlugin(options: BundlerOptions | undefined): UnpluginOptions {
  const session = new Session(options);

  function apply({ context, options: { module }, webpack, hooks }: Compiler): void {
    const { name } = IDENTITY;
    session.root = context;
    // unplugin has put its rule first, and the loader of the last rule is the first to run.
    module.rules.push(module.rules.shift(), { test: (file: string) => session.isAspect(file), sideEffects: true });

    hooks.thisCompilation.tap(name, (compilation) => {
      session.forget();
      compilation.hooks.finishModules.tap(name, () => {
        compilation.warnings.push(...session.projectWarnings().map((warning) => new webpack.WebpackError(warning)));
      });
    });
    hooks.watchClose.tap(name, () => session.close());
    hooks.shutdown.tap(name, () => session.close());
  }

  return {
    ...IDENTITY,
    webpack: apply,
    rspack: apply,
    transform: {
      filter: { id: CODE },
      handler(code, id) {
        // The module is cached, on disk too, until one of these changes.
        for (const file of session.inputsOf(id)) this.addWatchFile(path.normalize(file));
        const outcome = session.weave(code, id);
        if (outcome.edit) refuseTypeChecks(this.getNativeBuildContext?.() as LoaderView);
        return deliver(this, id, outcome);
      },
    },
  };
}

/** ts-loader would check the woven text, and report errors in code that the user never wrote. */
function refuseTypeChecks({ loaderContext: { resourcePath, loaders } }: LoaderView): void {
  const tsLoader = loaders.find((loader) => toSlashes(loader.path).includes("/ts-loader/"));
  if (!tsLoader || /(transpileOnly|happyPackMode)(?!\W+false)/.test(JSON.stringify(tsLoader.options ?? {}))) return;
  throw new Mistake(
    displayPath(resourcePath),
    'ts-loader cannot check the types of woven code. Set its "transpileOnly", ' +
      'or remove this plugin and set its "compiler" to "ts-patch/compiler".',
  );
}
