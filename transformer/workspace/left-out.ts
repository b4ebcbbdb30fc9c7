// A bundler can load files that no project compiles. They cannot be woven, which must not go unsaid.
import path from "node:path";
import type { SolutionProject } from "../compiler/solution.js";
import { mentionsWrap } from "../select/rules/mentions-wrap.js";
import { formatMessage } from "../shared/mistake.js";
import { displayPath, relativePath } from "../shared/paths.js";
import type { Weaver } from "../weave/weaver.js";

const JAVASCRIPT = /\.[cm]?jsx?$/;

/** Returns nothing if the file would not have been woven anyway. */
export function warnLeftOut(
  lister: SolutionProject | undefined,
  weavers: readonly Weaver[],
  fileName: string,
  code: string,
): string | undefined {
  const warning = (reason: string): string =>
    formatMessage(displayPath(fileName), `warning: this file is not woven: ${reason}`);

  if (lister && !lister.options && mentionsWrap(code)) {
    return warning(`${displayPath(lister.configFile)} does not have the plugin. Add it there.`);
  }

  if (weavers.some(({ selection }) => selection.isExcluded({ fileName }))) return undefined;
  const { project } = weavers.find((candidate) => wouldSelect(candidate, fileName, code)) ?? {};
  if (!project) return undefined;

  const silence = 'name it in the plugin\'s "exclude".';
  if (!/\.[cm]?[jt]sx?$/.test(fileName)) {
    return warning(`TypeScript cannot read it. Move its calls to a .ts file, or ${silence}`);
  }
  const fix = JAVASCRIPT.test(fileName) ? 'Set "allowJs" and add it' : "Add it";
  return warning(`it is not part of ${displayPath(project.configFile)}. ${fix} to "include", or ${silence}`);
}

function wouldSelect({ options, project }: Weaver, fileName: string, code: string): boolean {
  const fromProject = relativePath(path.posix.dirname(project.configFile), fileName);
  const isLinkedLibrary = fromProject.startsWith("../") || path.isAbsolute(fromProject);
  // A library's JavaScript may keep the comments that it was woven by.
  if (isLinkedLibrary) return !JAVASCRIPT.test(fileName) && mentionsWrap(code);
  return options.wrap.length > 0 || options.awaited || mentionsWrap(code);
}
