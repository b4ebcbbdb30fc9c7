// A bundler can load files that no project compiles. They cannot be woven, which must not go unsaid.
import path from "node:path";
import { formatMessage } from "../mistake.js";
import { mentionsWrap } from "../hosts/mentions-wrap.js";
import { displayPath, relativePath } from "../paths.js";
import type { OpenProject, Sources } from "./sources.js";

/** Returns nothing if the file would not have been woven anyway. */
export function warnLeftOut(sources: Sources, fileName: string, code: string): string | undefined {
  const warning = (reason: string): string =>
    formatMessage(displayPath(fileName), `warning: this file is not woven: ${reason}`);

  const lister = sources.listerOf(fileName);
  if (lister && !lister.options && mentionsWrap(code)) {
    return warning(`${displayPath(lister.configFile)} does not have the plugin. Add it there.`);
  }

  const projects = sources.candidatesFor(fileName);
  if (projects.some(({ weaver }) => weaver.selection.isExcluded({ fileName }))) return undefined;
  const project = projects.find((candidate) => mentionsWrap(code) || selectsIn(candidate, fileName));
  if (!project) return undefined;

  const silence = 'name it in the plugin\'s "exclude".';
  if (!/\.[cm]?[jt]sx?$/.test(fileName)) {
    return warning(`TypeScript cannot read it. Move its calls to a .ts file, or ${silence}`);
  }
  const fix = /\.[cm]?jsx?$/.test(fileName) ? 'Set "allowJs" and add it' : "Add it";
  return warning(
    `it is not part of ${displayPath(project.weaver.project.configFile)}. ${fix} to "include", or ${silence}`,
  );
}

/** What lies outside the project's folder is a linked library, which `wrap` does not reach into. */
function selectsIn({ options, weaver }: OpenProject, fileName: string): boolean {
  const fromProject = relativePath(path.posix.dirname(weaver.project.configFile), fileName);
  return options.wrap.length > 0 && !fromProject.startsWith("../") && !path.isAbsolute(fromProject);
}
