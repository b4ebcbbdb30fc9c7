// The step that every bundler's plugin has.
import type MagicString from "magic-string";
import { userFileOf } from "../../workspace/ids.js";
import type { WovenModule } from "../../workspace/session.js";

/** Types are gone once another plugin has compiled a file, so this one goes first. */
export const IDENTITY = { name: "ts-around", enforce: "pre" } as const;

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
}

/** Hands an outcome to the bundler. Returns nothing for a module that stays as it is. */
export function deliver(
  context: { warn(message: string): void },
  id: string,
  { edit, warnings }: WovenModule,
): Transformed | undefined {
  for (const warning of warnings) context.warn(warning);
  return edit && print(edit, id);
}

export function print(edit: MagicString, id: string): Transformed {
  const map = edit.generateMap({ hires: "boundary", source: userFileOf(id), includeContent: true });
  return { code: edit.toString(), map: JSON.parse(map.toString()) as SourceMap };
}
