// `run --wrap 'src/**'`
import { compileGlob } from "../../runtime/advice/glob.js";
import type { Project } from "../compiler/project.js";
import { Mistake, quote } from "../shared/mistake.js";
import { displayPath, scriptsUnder } from "../shared/paths.js";

const WILDCARD = /[*?{[]/;

export function isGlob(name: string): boolean {
  return WILDCARD.test(name);
}

/** `glob` is absolute. A file that only a worker or a computed import loads is not in the program, but counts. */
export function checkGlob(project: Project, glob: string): void {
  const matches = compileGlob(glob);
  if (project.ownFiles().some(({ fileName }) => matches(fileName))) return;
  const base = glob.slice(0, glob.lastIndexOf("/", glob.search(WILDCARD)));
  if (scriptsUnder(base).some(matches)) return;
  const hint = "A glob takes your own scripts, from the current folder. Name a package in full.";
  throw new Mistake("--wrap", `${quote(displayPath(glob))} matches no file. ${hint}`);
}
