import fs from "node:fs";
import path from "node:path";
import { checkOptions, type Options } from "../options/options.js";
import { configFileAt, findConfigFile } from "../options/tsconfig.js";
import { Mistake, quote } from "../shared/mistake.js";
import { resolvePath } from "../shared/paths.js";

/** What a bundler's plugin takes. Each option that is given takes the place of the one in the tsconfig. */
export interface BundlerOptions extends Options {
  /** The tsconfig, or its folder, from the bundler's root. By default, the nearest `tsconfig.json`. */
  readonly tsconfig?: string;
}

const PLACE = "plugin options";

export function checkBundlerOptions(options: BundlerOptions): void {
  checkOptions(options, PLACE, undefined, ["tsconfig"]);
  const tsconfig: unknown = options.tsconfig;
  if (tsconfig === undefined || typeof tsconfig === "string") return;
  throw new Mistake(PLACE, `tsconfig: expected a path, got ${quote(tsconfig)}.`);
}

export function locateConfig(root: string, tsconfig: string | undefined): string {
  const found = tsconfig === undefined ? findConfigFile(root) : configFileAt(root, tsconfig);
  // Bundlers follow links, and the program must name its files as they do.
  if (found !== undefined) return resolvePath(fs.realpathSync(path.dirname(found)), path.basename(found));
  throw new Mistake(
    PLACE,
    tsconfig === undefined
      ? `there is no tsconfig.json in ${quote(root)} or above it. Name one with the option "tsconfig".`
      : `tsconfig: there is none at ${quote(tsconfig)}. Give a path from ${quote(root)}.`,
  );
}
