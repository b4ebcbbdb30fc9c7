// `next --webpack` has a compiler each for the server, the edge and the browser. They share one session.
// With `experimental.webpackBuildWorker` each has a process, and so a session, of its own.
import fs from "node:fs";
import { memoize } from "../../shared/memoize.js";
import { CODE } from "../../workspace/ids.js";
import type { BundlerOptions } from "../../workspace/options.js";
import { AppSession } from "./app-session.js";
import type { LoaderOptions } from "./messages.js";

interface WebpackConfig {
  readonly module: { readonly rules: unknown[] };
  readonly cache?: boolean | { readonly type?: string; version?: string };
}

export type WebpackFunction = (config: WebpackConfig, context: { readonly dir: string }) => WebpackConfig | undefined;

export function withWebpack(usersOwn: WebpackFunction | null | undefined, options: BundlerOptions): WebpackFunction {
  const sessionAt = memoize((root: string) => new AppSession(root, options));

  return function (this: unknown, given, context) {
    const config = usersOwn ? usersOwn.call(this, given, context) : given;
    // Next has a message for a function that returns nothing.
    if (!config) return config;

    const session = sessionAt(context.dir);
    const loader = require.resolve("./loader.js");
    const installed = /[/\\]node_modules[/\\]/;
    // The loader of the last rule is the first to run.
    config.module.rules.push(
      { enforce: "pre", test: CODE, exclude: installed, loader, options: { session } satisfies LoaderOptions },
      { test: (file: string) => session.isAspect(file), sideEffects: true },
    );

    const { cache } = config;
    if (typeof cache === "object" && cache.type === "filesystem") {
      cache.version = JSON.stringify([cache.version, options, fs.statSync(loader).ctimeMs]);
    }
    return config;
  };
}
