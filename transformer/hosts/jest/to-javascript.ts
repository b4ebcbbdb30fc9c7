// Unlike Node, Jest wants each file in the format that it names, JavaScript too.
import type MagicString from "magic-string";
import type { Transpile } from "../../compiler/transpile.js";
import { Mistake } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import type { ScriptConfig } from "../../workspace/script-config.js";
import { needsCompiling } from "../../modules/script.js";
import { mapToOriginal } from "../../weave/source-maps.js";
import type { MappedCode } from "./babel.js";
import type { JestFormat } from "./request.js";

const MODULE_SYNTAX = /(?:^|[;}]|\*\/)\s*(?:import|export)\b|\bimport\s*\(/m;

export function toJavaScript(
  transpile: Transpile,
  config: ScriptConfig,
  fileName: string,
  edit: MagicString,
  target: JestFormat,
): MappedCode {
  const { original } = edit;
  const asScript = (code: string, json: string): MappedCode => {
    const { names, mappings } = JSON.parse(json) as { names: string[]; mappings: string };
    const map = { version: 3, sources: [fileName], sourcesContent: [original], names, mappings };
    // Jest puts the code inside a function.
    return { code: code.replace(/^#!.*/, ""), map: JSON.stringify(map) };
  };

  const isJavaScript = !/\.[cm]?tsx?$/.test(fileName);
  if (!needsCompiling(fileName) && (target === "esm" || !MODULE_SYNTAX.test(original))) {
    return asScript(String(edit), String(edit.generateMap({ hires: "boundary" })));
  }

  const format = target === "esm" ? "esm" : "commonjs";
  const usual = config.forEmitting(isJavaScript ? `${fileName}x` : fileName, original, format);
  const name = isJavaScript ? "/_.jsx" : usual.name;
  const options = { ...usual.options, ...(target === "commonjs" && { module: "commonjs" }) };
  const { code, map, syntaxError } = transpile(String(edit), name, options);
  if (!syntaxError)
    return asScript(
      code,
      mapToOriginal(".map", map, () => edit, original),
    );

  const { position, text } = transpile(original, name, options).syntaxError ?? { ...syntaxError, position: 0 };
  const line = original.slice(0, position).split("\n").length;
  throw new Mistake(`${displayPath(fileName)}:${line}`, `syntax error: ${text}`);
}
