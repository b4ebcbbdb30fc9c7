// `ts-around/bun`
import { type BundlerOptions, checkBundlerOptions } from "../../workspace/options.js";
import type { PluginBuilder } from "./api.js";
import { setUpBuild } from "./build.js";
import { offerPreload } from "./preload.js";
import { setUpRuntime } from "./runtime.js";

const withdrawPreload = offerPreload();

/**
 * The plugin for `Bun.build` and `Bun.plugin`. List it before others that load TypeScript: Bun lets only one plugin
 * load a file. Without options, it reads them from the plugin's entry in `tsconfig.json`.
 *
 * @example
 * await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [around()] });
 */
function around(options: BundlerOptions = {}): { name: string; setup(build: object): void } {
  checkBundlerOptions(options);
  withdrawPreload();
  const setup = (build: PluginBuilder): void =>
    "config" in build ? setUpBuild(build, options) : setUpRuntime(build, options);
  return { name: "ts-around", setup };
}

// Where bunfig.toml names a plugin, Bun takes the module's export for it.
around.setup = (build: object): void => around().setup(build);
around.default = around;
export = around;
