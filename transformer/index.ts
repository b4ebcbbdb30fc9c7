// The plugin for ts-patch and ttypescript, and the factory for hosts that take transformers in code.
import type ts from "typescript";
import type { HostExtras } from "./hosts/tsc/extras.js";
import { createTransformer } from "./hosts/tsc/plugin.js";
import type { Options as PluginOptions } from "./options/options.js";

/**
 * Makes the transformer for a program. ts-patch calls this for you; elsewhere, put the result among the `before`
 * transformers. It reads the plugin's entry in the tsconfig, and each option that is given takes the place of that one.
 *
 * @param program The program being emitted. Where the host replaces it on each rebuild, a function that returns it.
 * @example
 * // ts-loader
 * getCustomTransformers: (_program, getProgram) => ({ before: [around(getProgram)] })
 */
function around(
  program: ts.Program | (() => ts.Program),
  options?: around.Options,
  extras?: HostExtras,
): ts.TransformerFactory<ts.SourceFile> {
  return createTransformer(typeof program === "function" ? program : () => program, options, extras);
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export a type beside `export =`
declare namespace around {
  /** The options of the tsconfig entry, and the host's compiler. */
  interface Options extends PluginOptions {
    /** The `typescript` module that made the program. Needed only with `noLib`, if it is not the project's own. */
    readonly ts?: typeof ts;
  }
}

// Some hosts call the module itself, and some its default export.
around.default = around;
export = around;
