// A lint rule against import cycles. Those of eslint-plugin-import and import-x pass over `import type`.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

export const noCycle = {
  meta: { type: "problem", schema: [], messages: { cycle: "Import cycle: {{files}}" } },
  create({ filename, cwd, sourceCode, report }) {
    return {
      Program() {
        for (const { file, position } of importsIn(filename, sourceCode.text)) {
          const chain = findChain(file, filename);
          if (!chain) continue;
          const files = [filename, ...chain].map((name) => path.relative(cwd, name)).join(" → ");
          report({ loc: sourceCode.getLocFromIndex(position), messageId: "cycle", data: { files } });
        }
      },
    };
  },
};

/** The shortest chain of imports from one file to another, with both ends, if there is one. */
function findChain(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [current, chain] of chains) {
    if (current === end) return chain;
    for (const { file } of importsOf(current)) if (!chains.has(file)) chains.set(file, [...chain, file]);
  }
  return undefined;
}

/** An editor keeps the rule loaded while files change. */
const known = new Map();

function importsOf(file) {
  const savedAt = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (savedAt === undefined) return [];
  if (known.get(file)?.savedAt !== savedAt) {
    known.set(file, { savedAt, imports: importsIn(file, fs.readFileSync(file, "utf8")) });
  }
  return known.get(file).imports;
}

/** Relative imports and re-exports of every form. `./jar.js` stands for `./jar.ts`. */
function importsIn(importer, text) {
  const imports = [];
  function visit(node) {
    const specifier = specifierOf(node);
    if (specifier?.text?.startsWith(".")) {
      const file = path.resolve(path.dirname(importer), specifier.text.replace(/\.([cm]?)js$/, ".$1ts"));
      imports.push({ file: fs.existsSync(`${file}x`) ? `${file}x` : file, position: specifier.pos });
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(importer, text, ts.ScriptTarget.Latest));
  return imports;
}

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isExternalModuleReference(node)) return node.expression;
  const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamic ? node.arguments[0] : undefined;
}
