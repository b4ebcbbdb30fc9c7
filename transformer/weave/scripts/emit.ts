// From a file's edited text to JavaScript whose source map leads to what the user wrote.
import { pathToFileURL } from "node:url";
import type MagicString from "magic-string";
import type { Format } from "../../compiler/project.js";
import type { Transpile } from "../../compiler/transpile.js";
import { Mistake } from "../../shared/mistake.js";
import { placeOf } from "../../shared/places.js";
import { mapToOriginal } from "../source-maps.js";
import { markTypes } from "./links.js";
import type { Located } from "./programs.js";
import { needsCompiling } from "./script.js";

/** Returns nothing for JavaScript that has not been edited. */
export function emit(transpile: Transpile, located: Located, text: MagicString, format: Format): string | undefined {
  const { program, file } = located;
  const { fileName } = file;
  if (!needsCompiling(fileName)) {
    return text.hasChanged() ? withMap(String(text), String(text.generateMap({ hires: "boundary" })), fileName) : undefined;
  }

  markTypes(program.project, file, text);
  const { name, options } = program.config.forEmitting(fileName, file.text, format);
  const { code, map, syntaxError } = transpile(String(text), name, options);
  if (!syntaxError) return withMap(code, mapToOriginal(".map", map, () => text, file.text), fileName);

  const inSource = transpile(file.text, name, options).syntaxError;
  throw new Mistake(placeOf(file, inSource?.position ?? 0), `syntax error: ${(inSource ?? syntaxError).text}`);
}

function withMap(code: string, json: string, fileName: string): string {
  const { names, mappings } = JSON.parse(json) as { names: string[]; mappings: string };
  const map = JSON.stringify({ version: 3, sources: [pathToFileURL(fileName).href], names, mappings });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
}
