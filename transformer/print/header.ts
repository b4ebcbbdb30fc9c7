import type { AspectsModule } from "../../runtime/dispatch/table.js";
import type { Format } from "../compiler/project.js";

export const RUNTIME = "ts-around";

/** What a woven file loads before its own code. */
export interface Header {
  readonly format: Format;
  /** Specifiers, as this file must spell them. */
  readonly aspects: readonly string[];
  /** If the file is itself an aspects module. */
  readonly module: AspectsModule | undefined;
}
