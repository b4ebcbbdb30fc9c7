// `ts-around/vite`
import type { BundlerOptions } from "../../workspace/options.js";
import { createRollupHooks } from "./rollup-hooks.js";
import { Session } from "../../workspace/session.js";
import { IDENTITY } from "./transform.js";
import { createServerHooks } from "./vite-server.js";

/**
 * The plugins for Vite's build, its dev server and Vitest.
 * Without options, they read them from the plugin's entry in `tsconfig.json`, or in a project that it refers to.
 *
 * @example
 * export default defineConfig({ plugins: [around()] });
 */
function around(options?: BundlerOptions): { name: string }[] {
  const session = new Session(options);
  const configResolved = ({ root }: { root: string }): void => {
    session.root = root;
  };
  const build = { apply: "build", configResolved, ...createRollupHooks(session) };
  // A build bundles each worker apart, and not with the page's plugins.
  const config = (): object => ({ worker: { plugins: () => around(options) } });
  const serve = { apply: "serve", ...createServerHooks(options ?? {}) };

  return [{ ...build, config }, serve].map((hooks) => ({ ...IDENTITY, ...hooks }));
}

around.default = around;
export = around;
