// `ts-around/esbuild`
import type { PluginBuild } from "esbuild";
import { addEsbuildHooks } from "./esbuild-hooks.js";
import { type BundlerOptions, checkBundlerOptions } from "../../workspace/options.js";
import { IDENTITY } from "./transform.js";

/**
 * The plugin for esbuild. List it before others that load TypeScript: esbuild lets only one plugin load a file.
 * Without options, it reads them from the plugin's entry in the build's tsconfig.
 *
 * @example
 * await build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [around()] });
 */
function around(options: BundlerOptions = {}): { name: string; setup(build: object): void | Promise<void> } {
  checkBundlerOptions(options);
  // One list of plugins often serves several builds at once, so each build gets hooks of its own.
  return { name: IDENTITY.name, setup: (build: PluginBuild) => addEsbuildHooks(build, options) };
}

around.default = around;
export = around;
