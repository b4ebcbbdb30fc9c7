// An ES module that stands for a file which `require` loads. Given CommonJS as text, Node would run it with a lesser
// `require`, and given none, it would look for the exports in the TypeScript.
import fs from "node:fs";
import { isRecord } from "../../options/options.js";
import type { ScriptExports } from "../../modules/script.js";
import { withoutBom } from "../../workspace/ids.js";

/** What a module exports by this name is what `require` gives for it. */
export const WHOLE = "module.exports";
/** Whether Node gives imported CommonJS an export of that name. */
const NAMES_WHOLE = parseInt(process.versions.node) >= 23;

export function facadeOf(fileName: string, known: ScriptExports | undefined, isEntry: boolean): string {
  const { names = [], unwrapsDefault = false } = known ?? {};
  const id = JSON.stringify(fileName);
  const unwraps = unwrapsDefault && names.includes("default");
  const exportOf = (name: string, index: number): string =>
    `const $${index} = all?.[${JSON.stringify(name)}]; export { $${index} as ${JSON.stringify(name)} };`;
  return [
    'import Module from "node:module";',
    `const required = Module._load(${id}, null, ${String(isEntry)});`,
    `const all = ${names.includes(WHOLE) ? `Module._cache[Module._resolveFilename(${id})].allExports ?? ` : ""}required;`,
    `export default ${unwraps ? "all.default" : "all"};`,
    ...names.filter((name) => name !== "default").map(exportOf),
    ...(NAMES_WHOLE && !names.includes(WHOLE) && !fileName.endsWith(".json") ? [`export { all as "${WHOLE}" };`] : []),
    // Its frames in a stack trace must not pass for the file's.
    "//# sourceURL=ts-around:import",
  ].join("\n");
}

/** TypeScript imports JSON without the attribute that Node asks for, and by the names of its keys. */
export function facadeOfJson(fileName: string): string {
  return facadeOf(fileName, { names: keysIn(fileName), unwrapsDefault: false }, false);
}

function keysIn(fileName: string): string[] {
  try {
    const value: unknown = JSON.parse(withoutBom(fs.readFileSync(fileName, "utf8")));
    return isRecord(value) ? Object.keys(value) : [];
  } catch {
    // `require` will say what is wrong, and in which file.
    return [];
  }
}
