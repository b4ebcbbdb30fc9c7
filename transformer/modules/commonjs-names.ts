// `require`, `__dirname` and the like, which a file may use beside `import.meta` or top-level await.
import type MagicString from "magic-string";
import type ts from "typescript";
import type { Project } from "../compiler/project.js";
import { descendants } from "../compiler/syntax.js";
import { needsCompiling } from "./script.js";

const IN_ES_MODULE: Partial<Record<string, string>> = {
  __dirname: "import.meta.dirname",
  __filename: "import.meta.filename",
  require: 'globalThis.process.getBuiltinModule("node:module").createRequire(import.meta.url)',
};
const NAMES = ["module", "exports", ...Object.keys(IN_ES_MODULE)];

export interface CommonJsUse {
  /** Those that the file uses and does not declare. */
  readonly names: ReadonlySet<string>;
  /** Whether it uses what no ES module can be given. */
  readonly needsModule: boolean;
  /** Whether it asks, as in `typeof require`, and so is written for both formats. */
  readonly asks: boolean;
}

export function findCommonJsUse({ syntax, checker }: Project, file: ts.SourceFile): CommonJsUse {
  const isOwn = (node: ts.Node): boolean => {
    const binding = checker.bindingAt(node);
    return binding !== undefined && checker.declarationsOf(binding).some((it) => it.getSourceFile() === file);
  };
  const isName = (node: ts.Node): boolean =>
    (node.parent as ts.NamedDeclaration).name === node && !syntax.isShorthandPropertyAssignment(node.parent);
  const nodes = descendants(file);
  const named = nodes.filter(syntax.isIdentifier).filter(({ text }) => NAMES.includes(text));
  const uses = named.filter((node) => !isName(node) && !isOwn(node));
  const names = new Set(uses.map(({ text }) => text));
  if (nodes.some((node) => syntax.isExportAssignment(node) && node.isExportEquals)) names.add("module");
  return {
    names,
    needsModule: names.has("module") || names.has("exports"),
    asks: uses.some(({ parent }) => syntax.isTypeOfExpression(parent)),
  };
}

// console.log(__dirname)  →  const __dirname = import.meta.dirname; console.log(__dirname)
export function declareCommonJsNames(project: Project, file: ts.SourceFile, text: MagicString): void {
  const { names, needsModule, asks } = findCommonJsUse(project, file);
  // JavaScript must get the answer that Node gives, and a `require` without its `module` would mislead.
  if (asks && (needsModule || !needsCompiling(file.fileName))) return;
  const start = /^#!.*\r?\n/.exec(file.text)?.[0].length ?? 0;
  for (const name of names) {
    if (IN_ES_MODULE[name]) text.appendLeft(start, `const ${name} = ${IN_ES_MODULE[name]}; `);
  }
}
