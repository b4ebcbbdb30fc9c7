// `ts-around/next`
import { isRecord, isSwitchedOff } from "../../options/options.js";
import { Mistake, quote } from "../../shared/mistake.js";
import { type BundlerOptions, checkBundlerOptions } from "../../workspace/options.js";
import { type TurbopackConfig, withTurbopack } from "./turbopack.js";
import { type WebpackFunction, withWebpack } from "./webpack.js";

/** The part of Next's configuration that is used here. */
interface NextConfig {
  readonly typescript?: { readonly tsconfigPath?: string };
  readonly turbopack?: TurbopackConfig;
  readonly webpack?: WebpackFunction | null;
}

/**
 * Adds weaving to the configuration of Next.js, for Turbopack and for webpack. It takes an object, a promise or a
 * function, and returns the same kind. Without options, it reads them from the plugin's entry in `tsconfig.json`.
 *
 * @example
 * export default around({ reactStrictMode: true });
 */
function around<Config extends object>(config: Config = {} as Config, options: BundlerOptions = {}): Config {
  checkBundlerOptions(options);
  return wrap(config, options) as Config;
}

function wrap(config: unknown, options: BundlerOptions): unknown {
  if (typeof config === "function") {
    return (...args: unknown[]) => wrap((config as (...args: unknown[]) => unknown)(...args), options);
  }
  if (!isRecord(config)) {
    throw new Mistake("next.config", `expected an object, a promise or a function, got ${quote(config)}.`);
  }
  if (typeof config.then === "function") return Promise.resolve(config).then((settled) => wrap(settled, options));
  return isSwitchedOff() ? config : withWeaving(config, options);
}

function withWeaving(config: NextConfig, given: BundlerOptions): NextConfig {
  const options = { ...given, tsconfig: given.tsconfig ?? config.typescript?.tsconfigPath };
  return {
    ...config,
    // Next sets this before it loads the configuration. `next start` loads that too, and needs no weaving.
    ...(process.env.TURBOPACK && { turbopack: withTurbopack(config.turbopack, options) }),
    webpack: withWebpack(config.webpack, options),
  };
}

around.default = around;
export = around;
