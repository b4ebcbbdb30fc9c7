import type { Format } from "../compiler/project.js";

export const RUNTIME = "ts-around";

/** What a woven file loads before its own code. */
export interface Header {
  readonly format: Format;
  /** Specifiers, as this file must spell them. */
  readonly aspects: readonly string[];
}
