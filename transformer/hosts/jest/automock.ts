import type { PluginItem } from "@babel/core";
import { prepend } from "./babel.js";
import { ANNOUNCEMENT } from "./warnings.js";

/** With a mock of the runtime, a woven call would return nothing and call nothing. */
export function spareFromAutomock(specifiers: readonly string[]): PluginItem {
  const calls = specifiers.map((specifier) => `.deepUnmock(${JSON.stringify(specifier)})`);
  // A `globalSetup` runs beside the transform, where nothing is mocked and that module throws.
  return prepend(`if (!globalThis[Symbol.for("${ANNOUNCEMENT}")]) require("@jest/globals").jest${calls.join("")};`);
}
