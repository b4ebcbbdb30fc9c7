// `ts-around/rollup`
import type { BundlerOptions } from "../../workspace/options.js";
import { createRollupHooks } from "./rollup-hooks.js";
import { Session } from "../../workspace/session.js";
import { IDENTITY } from "./transform.js";

/**
 * The plugin for Rollup. It weaves TypeScript and leaves the types in, for a plugin such as rollup-plugin-esbuild.
 * Without options, it reads them from the plugin's entry in `tsconfig.json`.
 *
 * @example
 * export default { input: "src/main.ts", plugins: [around(), esbuild()] };
 */
function around(options?: BundlerOptions): { name: string } {
  return { name: IDENTITY.name, ...createRollupHooks(new Session(options)) };
}

around.default = around;
export = around;
