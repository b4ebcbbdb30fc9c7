// Bun does not tell a plugin that a script is imported `with { type: "text" }`, and would hand out the woven code, or
// run it. So the importer asks for it under a query, which sets it apart from the same file as a module.
import fs from "node:fs";
import path from "node:path";
import { userFileOf } from "../../workspace/ids.js";
import { bun, type BundleBuilder, transpilerFor } from "./api.js";

/** The specifier in `import … from "./x" with { type: "text" }` and `import("./x", { with: { type: "text" } })`. */
const DATA_IMPORT =
  /(["'])([^"'?\n]+)(?=\1\s*(?:,\s*\{\s*)?(?:with|assert)\s*:?\s*\{\s*["']?type["']?\s*:\s*["'](text|file)["'])/g;
const MARK = /\?raw&ts-around=(text|file)$/;
const NAMESPACE = "ts-around";

export function markDataImports(code: string, fileName: string): string {
  return [...code.matchAll(DATA_IMPORT)].reduceRight((marked, { 0: found, 2: specifier = "", 3: type = "", index }) => {
    if (!isUsersScript(specifier, fileName)) return marked;
    const end = index + found.length;
    const next = `${marked.slice(0, end)}?raw&ts-around=${type}${marked.slice(end)}`;
    // The same words may stand in a string or a comment.
    return countMarks(next, fileName) > countMarks(marked, fileName) ? next : marked;
  }, code);
}

/** At run time Bun reads such a file itself. Its bundler needs a plugin for that. */
export function loadDataImports(build: BundleBuilder): void {
  build.onResolve({ filter: MARK }, ({ path: specifier, importer }) => {
    const fileName = resolve(specifier.replace(MARK, ""), importer);
    // Bun 1.4 tells modules apart by their path alone, so that starts with the type.
    return { path: `${MARK.exec(specifier)?.[1] ?? ""}:./${path.relative(".", fileName)}`, namespace: NAMESPACE };
  });
  build.onLoad({ filter: /./, namespace: NAMESPACE }, (file) => ({
    contents: fs.readFileSync(file.path.replace(/^\w+:/, ""), "utf8"),
    loader: file.path.startsWith("text:") ? "text" : "file",
  }));
}

function resolve(specifier: string, importer: string): string {
  return bun?.resolveSync(specifier, path.dirname(importer)) ?? specifier;
}

function isUsersScript(specifier: string, importer: string): boolean {
  try {
    return userFileOf(resolve(specifier, importer)) !== undefined;
  } catch {
    return false;
  }
}

function countMarks(code: string, fileName: string): number {
  try {
    return transpilerFor(fileName)
      .scanImports(code)
      .filter((it) => MARK.test(it.path)).length;
  } catch {
    // Bun reports the syntax error itself, with its place.
    return 0;
  }
}
