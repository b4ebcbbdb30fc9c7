// `ts-around/esbuild`
import { createEsbuildPlugin } from "unplugin";
import { createEsbuildHooks } from "./esbuild-hooks.js";
import type { BundlerOptions } from "./options.js";

/**
 * The plugin for esbuild. List it before others that load TypeScript: esbuild lets only one plugin load a file.
 * Without options, it reads them from the plugin's entry in the build's tsconfig.
 *
 * @example
 * await build({ entryPoints: ["src/main.ts"], bundle: true, plugins: [around()] });
 */
function around(options?: BundlerOptions): { name: string; setup(build: object): void | Promise<void> } {
  return createEsbuildPlugin(createEsbuildHooks)(options);
}

around.default = around;
export = around;
