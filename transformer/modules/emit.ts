// From a file's edited text to JavaScript whose source map leads to what the user wrote.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type MagicString from "magic-string";
import type ts from "typescript";
import type { Format } from "../compiler/project.js";
import type { Syntax } from "../compiler/syntax.js";
import type { Transpile } from "../compiler/transpile.js";
import { Mistake } from "../shared/mistake.js";
import { placeOf } from "../shared/places.js";
import { mapToOriginal } from "../weave/source-maps.js";
import { importMetasIn } from "./format.js";
import { keepImports, markTypes } from "./links.js";
import { spellOutTypes } from "./metadata.js";
import type { Located } from "../workspace/projects.js";

/** For JavaScript. Returns nothing if it has not been edited. */
export function emitEdited(fileName: string, text: MagicString): string | undefined {
  if (!text.hasChanged()) return undefined;
  return withMap(String(text), String(text.generateMap({ hires: "boundary" })), fileName);
}

export function emitCompiled(
  transpile: Transpile,
  { program, file }: Located,
  text: MagicString,
  format: Format,
): string {
  const { fileName } = file;
  if (format === "commonjs") replaceImportMeta(program.project.syntax, file, text);
  markTypes(program.project, file, text);
  if (format === "commonjs" && program.config.keepsImports) keepImports(program.project.syntax, file, text);
  const { name, options } = program.config.forEmitting(fileName, file.text, format);
  if (options.emitDecoratorMetadata) spellOutTypes(program.project, file, text);
  const { code, map, syntaxError } = transpile(String(text), name, options);
  if (!syntaxError)
    return withMap(
      code,
      mapToOriginal(".map", map, () => text, file.text),
      fileName,
    );

  const inSource = transpile(file.text, name, options).syntaxError;
  throw new Mistake(placeOf(file, inSource?.position ?? 0), `syntax error: ${(inSource ?? syntaxError).text}`);
}

function replaceImportMeta(syntax: Syntax, file: ts.SourceFile, text: MagicString): void {
  const uses = importMetasIn(syntax, file);
  if (uses.length === 0) return;
  for (const use of uses) text.update(use.getStart(file), use.end, "__importMeta()");
  const filename = path.resolve(file.fileName);
  const facts = JSON.stringify({ url: pathToFileURL(filename).href, filename, dirname: path.dirname(filename) });
  const resolve = '(name) => module.require("node:url").pathToFileURL(require.resolve(name)).href';
  const meta = `{ ...${facts}, resolve: ${resolve} }`;
  text.append(`\nfunction __importMeta() { return (__importMeta.object ??= ${meta}); }\n`);
}

export function withMap(code: string, json: string, fileName: string): string {
  const { names, mappings } = JSON.parse(json) as { names: string[]; mappings: string };
  const map = JSON.stringify({ version: 3, sources: [pathToFileURL(fileName).href], names, mappings });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
}
