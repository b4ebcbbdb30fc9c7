// After `jest.resetModules()`, a woven file would load the aspects again. Their new advice would replace the old, and
// what the test has imported from them, such as a `timing()`, would see no further call.
import type { PluginItem } from "@babel/core";
import { prepend } from "./babel.js";

/** For CommonJS: once the file has run in a test file's realm, it gives the same exports again. */
export function loadOnce(fileName: string): PluginItem {
  const first = `globalThis[Symbol.for(${JSON.stringify(`ts-around.aspect ${fileName}`)})]`;
  return prepend(`if (${first}) { module.exports = ${first}.exports; return; } ${first} = module;`);
}
