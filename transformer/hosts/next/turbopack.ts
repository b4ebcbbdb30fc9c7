// Turbopack runs loaders in a pool of processes. They all ask the process that loaded the configuration.
import { memoize } from "../../shared/memoize.js";
import type { BundlerOptions } from "../../weave/session/options.js";
import { AppSession } from "./app-session.js";
import type { LoaderOptions } from "./loader.js";
import { serve } from "./socket.js";

export interface TurbopackConfig {
  readonly rules?: Readonly<Record<string, unknown>>;
}

const SCRIPTS = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

export function withTurbopack(config: TurbopackConfig | undefined, options: BundlerOptions): TurbopackConfig {
  const sessionAt = memoize((root: string) => new AppSession(root, options));
  // Each run has another address. So Turbopack's disk cache, which knows neither options nor types, has to ask again.
  const address = serve((question) => sessionAt(question.root).answer(question));
  const loaders = [{ loader: require.resolve("./loader.js"), options: { address } satisfies LoaderOptions }];
  const rule = { condition: { not: "foreign" }, loaders };

  // Rules apply in their order, and weaving needs the file as it is on disk.
  const { [SCRIPTS]: namesake = [], ...others } = config?.rules ?? {};
  return { ...config, rules: { [SCRIPTS]: [rule, namesake].flat(), ...others } };
}
