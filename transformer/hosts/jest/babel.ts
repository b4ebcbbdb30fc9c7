// Jest instruments with Babel, so each installation has it. Ours is that one, wherever the package manager has put it.
import { createRequire } from "node:module";
import type * as babel from "@babel/core";
import { lazy } from "../../shared/memoize.js";
import { Mistake } from "../../shared/mistake.js";

export type Babel = typeof babel;

export interface MappedCode {
  readonly code: string;
  /** JSON that leads to the user's text. */
  readonly map: string;
}

/** Jest tells a transform nothing of where Jest lies, and from the project it need not be found, as under pnpm. */
const requireAsJest = lazy(() => {
  const loader = Object.keys(require.cache).find((file) => /[/\\]@jest[/\\]transform[/\\]/.test(file));
  if (loader !== undefined) return createRequire(loader);
  throw new Mistake("ts-around/jest", 'only Jest can run this. Name it under "transform" in its configuration.');
});

export function runBabel(script: MappedCode, fileName: string, plugins: babel.PluginItem[]): MappedCode {
  if (plugins.length === 0) return script;
  const { transformSync } = requireAsJest()("@babel/core") as Babel;
  const result = transformSync(script.code, {
    filename: fileName,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    compact: false,
    sourceType: "unambiguous",
    parserOpts: { allowReturnOutsideFunction: true },
    sourceMaps: true,
    inputSourceMap: JSON.parse(script.map) as babel.TransformOptions["inputSourceMap"],
    plugins,
  });
  return { code: result?.code ?? script.code, map: JSON.stringify(result?.map) };
}

/** A plugin that puts code at the top of a file, above all that earlier plugins have put there. */
export function prepend(code: string): babel.PluginItem {
  return ({ template }: Babel): babel.PluginObj => ({
    visitor: { Program: { exit: ({ node }) => void node.body.unshift(...template.statements.ast(code)) } },
  });
}

/** The plugin that counts for `--coverage`, set up as Jest would. */
export function countCoverage(script: MappedCode, rootDir: string): babel.PluginItem {
  const inputSourceMap: unknown = JSON.parse(script.map);
  const options = { cwd: rootDir, exclude: [], extension: false, inputSourceMap, useInlineSourceMaps: false };
  return [requireAsJest().resolve("babel-plugin-istanbul"), options];
}
