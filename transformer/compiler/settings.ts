import type ts from "typescript";
import type { Format, CompilerSettings } from "./project.js";

/** The enums that options are written in. Older compilers lack the later members. */
type Enums = Pick<typeof ts, "JsxEmit" | "ModuleKind">;

export function readSettings(enums: Enums, options: ts.CompilerOptions, fallback: ts.ModuleKind): CompilerSettings {
  return {
    module: options.outFile ? "other" : classify(enums, options.module ?? fallback),
    preservesJsx: options.jsx === enums.JsxEmit.Preserve,
    removesComments: options.removeComments ?? false,
    keepsUnusedImports: options.verbatimModuleSyntax === true,
    declarations: options.noEmit ? "none" : options.composite ? "composite" : options.declaration ? "emitted" : "none",
  };
}

export function toFormat({ ModuleKind }: Enums, kind: number | undefined): Format | undefined {
  const formats: Partial<Record<number, Format>> = { [ModuleKind.CommonJS]: "commonjs", [ModuleKind.ESNext]: "esm" };
  return kind === undefined ? undefined : formats[kind];
}

function classify({ ModuleKind }: Enums, kind: ts.ModuleKind): CompilerSettings["module"] {
  if (kind === ModuleKind.CommonJS) return "commonjs";
  if (kind === ModuleKind.Preserve) return "preserve";
  if (kind >= ModuleKind.Node16) return "node";
  return kind >= ModuleKind.ES2015 ? "esm" : "other";
}
