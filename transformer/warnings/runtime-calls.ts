// Finds the calls of one of the runtime's functions, under whatever name it was imported.
import type ts from "typescript";
import type { Project } from "../compiler/project.js";
import { descendants, isAccess, nameOf, type Syntax, unwrap } from "../compiler/syntax.js";
import { traceImport } from "../select/callees/imported-value.js";
import type { Lookups } from "../select/ownership/lookups.js";

export const RUNTIME_IMPORT = "ts-around";

/** Only files whose text has one of the function's names are walked. */
export function findRuntimeCalls(lookups: Lookups, exported: "advise" | "attach"): ts.CallExpression[] {
  const { project } = lookups;
  const { syntax } = project;
  const names = new Set<string>([exported]);
  const calls = new Set<ts.CallExpression>();
  for (const name of names) {
    for (const node of nodesOfFilesWith(project, name)) {
      const alias = aliasFor(syntax, node, name);
      if (alias !== undefined) names.add(alias);
      if (syntax.isCallExpression(node) && lastName(syntax, node.expression) === name) calls.add(node);
    }
  }
  return [...calls].filter(({ expression }) => isRuntimeExport(lookups, expression, exported));
}

function nodesOfFilesWith(project: Project, word: string): ts.Node[] {
  return project.ownFiles().flatMap((file) => {
    const offsets: number[] = [];
    for (let at = file.text.indexOf(word); at >= 0; at = file.text.indexOf(word, at + 1)) offsets.push(at);
    const hasWord = ({ pos, end }: ts.Node): boolean => offsets.some((at) => pos <= at && at < end);
    return offsets.length > 0 ? descendants(file, hasWord) : [];
  });
}

// `import { advise as on }`, `export { advise as on }`, `const { advise: on } = around`, `const on = around.advise`
function aliasFor(syntax: Syntax, node: ts.Node, name: string): string | undefined {
  const isSpecifier = syntax.isImportSpecifier(node) || syntax.isExportSpecifier(node) || syntax.isBindingElement(node);
  const isHolder = syntax.isVariableDeclaration(node) || syntax.isPropertyAssignment(node);
  const source = isSpecifier ? node.propertyName : isHolder ? node.initializer : undefined;
  return source && lastName(syntax, source as ts.Expression) === name ? nameOf(syntax, node) : undefined;
}

function lastName(syntax: Syntax, expression: ts.Expression): string | undefined {
  const node = unwrap(syntax, expression);
  if (syntax.isIdentifier(node)) return node.text;
  return isAccess(syntax, node) ? nameOf(syntax, node) : undefined;
}

function isRuntimeExport({ project, locations }: Lookups, callee: ts.Expression, exported: string): boolean {
  const { syntax, checker } = project;
  // What `require` returns has no type in a TypeScript file.
  const imported = traceImport(project, callee);
  if (imported?.specifier.text === RUNTIME_IMPORT) return imported.name === exported;
  const signatures = checker.signaturesOf(checker.typeAt(callee), "call");
  return signatures.some((signature) => nameOf(syntax, signature) === exported && locations.isOurs(signature));
}
