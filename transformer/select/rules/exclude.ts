// The option `exclude`. It reads as a tsconfig's does, and takes the braces and classes of other globs too.
import path from "node:path";
import { compileGlob } from "../../../runtime/advice/glob.js";
import type { Project } from "../../compiler/project.js";
import { type CheckedOptions, isNegated } from "../../options/options.js";
import { relativePath, toSlashes } from "../../shared/paths.js";
import { baseDirectories } from "./rules.js";

const CONFIG_DIR = /^\$\{configDir\}\/?/;

/** The last pattern that matches a file decides, and one with a leading `!` takes the file back in. */
export function matchExcluded(
  project: Project,
  options: CheckedOptions,
  patterns: readonly string[],
): (fileName: string) => boolean {
  const home = path.posix.dirname(project.configFile);

  const tests = patterns.map((written) => {
    const pattern = toSlashes(isNegated(written) ? written.slice(1) : written);
    const isAbsolute = path.isAbsolute(pattern);
    const directories = isAbsolute || CONFIG_DIR.test(pattern) ? [home] : baseDirectories(project, options);
    const glob = isAbsolute ? relativePath(home, pattern) : pattern.replace(CONFIG_DIR, "");
    const fits = compileGlob(withLoneClasses(project, glob));
    // As in a tsconfig, no wildcard leads out of the folder.
    const matches = (relative: string): boolean =>
      fits(relative) && (glob.includes("../") || !relative.startsWith("../"));
    return {
      verdict: !isNegated(written),
      matches: (fileName: string) => directories.some((directory) => matches(relativePath(directory, fileName))),
    };
  });
  return (fileName) => tests.findLast(({ matches }) => matches(fileName))?.verdict ?? false;
}

/** Earlier releases took `src/[ab]` for a class where no folder has that name, and so it stays. */
function withLoneClasses(project: Project, glob: string): string {
  return glob.replace(/(?<=^|\/)\[[^[\]/]+\](?=\/|$)/g, (name) =>
    project.fileNames().some((fileName) => fileName.includes(`/${name}/`)) ? name : `@(${name})`,
  );
}
