// The compiler's source maps lead to the edited text. These lead on, to what the user wrote.
import remapping, { type DecodedSourceMap, type EncodedSourceMap } from "@jridgewell/remapping";
import type MagicString from "magic-string";

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** Mends an emitted file, if it is a source map or ends in one. */
export function mapToOriginal(fileName: string, text: string, edit: () => MagicString, original: string): string {
  if (fileName.endsWith(".map")) return compose(text, edit(), original);
  return text.replace(INLINE_MAP, (base64) =>
    Buffer.from(compose(Buffer.from(base64, "base64").toString(), edit(), original)).toString("base64"),
  );
}

function compose(json: string, edit: MagicString, original: string): string {
  const emitted = JSON.parse(json) as EncodedSourceMap;
  const edited = { ...edit.generateDecodedMap({ hires: "boundary", source: "original" }), version: 3 };
  const { mappings, names } = remapping([emitted, edited as DecodedSourceMap], () => null);
  return JSON.stringify({ ...emitted, mappings, names, sourcesContent: emitted.sourcesContent && [original] });
}
