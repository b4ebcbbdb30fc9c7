// `ts-around/plugin`, which the Nest CLI loads for `"plugins": ["ts-around"]`.
import type ts from "typescript";
import type { Options } from "../../options/options.js";
import { findLoadingBuilder, refuseUnlessItRunsPlugins } from "./builder.js";
import { weaveInCompiler } from "./in-compiler.js";
import { weaveInWebpack } from "./in-webpack.js";

type Hook = (options: Options, program: ts.Program) => ts.TransformerFactory<ts.SourceFile>;

const plugin = {
  // A getter, because reading this is all that some builders do, and one command can use another for each project.
  get before(): Hook {
    const builder = findLoadingBuilder();
    refuseUnlessItRunsPlugins(builder);
    if (builder === "webpack") return weaveInWebpack;
    return (options, program) => weaveInCompiler(options, program, builder === "watch");
  },
};

// Only Nest reads it, and an ES module could not import `before` by its name.
export = plugin as object;
