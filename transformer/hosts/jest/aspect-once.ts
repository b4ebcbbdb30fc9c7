// `jest.resetModules()` has every module run again, but advice stays: each call would then be advised twice.
import type { PluginItem } from "@babel/core";
import { formatMessage } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import { prepend } from "./babel.js";

/** For a file of aspects. A CommonJS one that has run in this test file's realm gives its first exports again. */
export function loadOnce(fileName: string, isEsm: boolean): PluginItem {
  const first = `globalThis[Symbol.for(${JSON.stringify(`ts-around.aspect ${fileName}`)})]`;
  const warning = formatMessage(
    displayPath(fileName),
    "warning: Jest has loaded these aspects again, so their advice now runs once more for each call. " +
      "Dispose of it before jest.resetModules() or jest.isolateModulesAsync().",
  );
  // An ES module cannot return early.
  const prelude = isEsm
    ? `if (${first}) console.warn(${JSON.stringify(warning)}); ${first} = true;`
    : `if (${first}) { module.exports = ${first}.exports; return; } ${first} = module;`;
  return prepend(prelude);
}
