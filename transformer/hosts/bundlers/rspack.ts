// `ts-around/rspack`
import type { BundlerOptions } from "../../workspace/options.js";
import { createWebpackLikePlugin } from "./webpack-like.js";

/**
 * The plugin for Rspack. It weaves TypeScript and leaves the types in, for a loader that does not check them.
 * Without options, it reads them from the plugin's entry in `tsconfig.json`.
 *
 * @example
 * export default { plugins: [around()] };
 */
function around(options?: BundlerOptions): { apply(compiler: object): void } {
  return createWebpackLikePlugin(options);
}

around.default = around;
export = around;
