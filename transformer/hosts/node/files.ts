// Which files are the loader's business.
import path from "node:path";
import { isInstalled } from "../../shared/paths.js";
import { needsCompiling, DIST_FOLDER } from "../../modules/script.js";

/** The user's code, and TypeScript wherever it lies. */
export function isScript(fileName: string): boolean {
  if (needsCompiling(fileName)) return true;
  return /\.[cm]?js$/.test(fileName) && !isInstalled(fileName) && !fileName.startsWith(`${DIST_FOLDER}/`);
}

/** Whether a file may import as TypeScript does. That includes a launcher without an extension. */
export function importsFreely(fileName: string): boolean {
  return isScript(fileName) || (path.extname(fileName) === "" && !isInstalled(fileName));
}

/** Every script gets the runtime of this copy, which it may be unable to find, in the build that loads fastest. */
export function resolveRuntime(specifier: string): string | undefined {
  const match = /^ts-around(\/aspects|\/profile)?$/.exec(specifier);
  return match ? `${DIST_FOLDER}/cjs/runtime${match[1] ?? ""}/index.js` : undefined;
}
