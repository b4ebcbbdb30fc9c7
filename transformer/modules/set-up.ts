// The warnings that concern a whole run, and not one file.
import { displayPath } from "../shared/paths.js";
import { formatWarning, type Warning, type Weaver } from "../weave/weaver.js";
import type { Program } from "../workspace/projects.js";
import type { Start } from "./start.js";

const ENTRY = '{ "transform": "ts-around/transformer", "wrap": […] }';

export function warnOfUnknownOption({ compilerVersion }: Start, configFile: string, text: string): string {
  const problem = `TypeScript ${compilerVersion} ignores an option: ${text} Correct it, or install a version that has it.`;
  return formatWarning({ place: displayPath(configFile), problem });
}

/** `weaver` is none where weaving is switched off. */
export function warnOfSetUp(
  { flags, script }: Start,
  { options, project }: Program,
  weaver: Weaver | undefined,
  wrapsImports: boolean,
): Warning[] {
  if (flags && flags.script !== script) return [];
  const nothing = (reason: string): Warning[] => [
    { place: displayPath(script), problem: `nothing is woven: ${reason}` },
  ];
  if (!weaver) return flags ? nothing('TS_AROUND is "off", or the plugin has "enabled": false.') : [];

  const isChosen = (options?.wrap.length ?? 0) + (flags?.wrap.length ?? 0) > 0 || options?.awaited;
  if (isChosen) return [...weaver.optionWarnings(), ...weaver.adviceWarnings(() => [])];
  if (wrapsImports || project.ownFiles().some((file) => weaver.selection.directivesOf(file).wraps.length > 0)) {
    return weaver.adviceWarnings(() => []);
  }
  return options
    ? nothing(
        `the plugin's entry in ${options.place} selects no call. Set its "wrap", or mark an import with // @wrap.`,
      )
    : nothing(`no tsconfig has the plugin. Add ${ENTRY} to compilerOptions.plugins, or use \`ts-around run\`.`);
}
