// Project references, as every compiler's parser of tsconfigs gives them.
import { configFileAt } from "../options/tsconfig.js";
import { Mistake, quote } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";

/** What a tsconfig lists. */
export interface Contents {
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly { readonly path: string }[] | undefined;
}

export type ParseConfig = (configFile: string) => Contents;

/** The tsconfigs that one refers to directly. One that is missing is left out. */
export function referencesOf({ projectReferences = [] }: Contents): string[] {
  return projectReferences.flatMap(({ path }) => configFileAt(path) ?? []);
}

/** The projects that one refers to, however indirectly, by their tsconfigs. One that is missing is left out. */
export function referencedProjects(root: Contents, parse: ParseConfig): Map<string, Contents> {
  const projects = new Map<string, Contents>();
  function follow(contents: Contents): void {
    for (const configFile of referencesOf(contents)) {
      if (!projects.has(configFile)) projects.set(configFile, parse(configFile));
    }
  }
  follow(root);
  for (const contents of projects.values()) follow(contents);
  return projects;
}

/** A program may read these from their sources, but they are another project's to emit. */
export function referencedFiles(root: Contents, parse: ParseConfig): ReadonlySet<string> {
  return new Set([...referencedProjects(root, parse).values()].flatMap(({ fileNames }) => fileNames));
}

/** The roots and all that they refer to, each after its references. A build cannot pass over a missing one or a cycle. */
export function inBuildOrder(roots: readonly string[], parse: ParseConfig): string[] {
  const order = new Set<string>();
  function visit(configFile: string, trail: readonly string[]): void {
    if (order.has(configFile)) return;
    if (trail.includes(configFile)) {
      const cycle = [...trail.slice(trail.indexOf(configFile)), configFile].map(displayPath).join(" → ");
      throw new Mistake(displayPath(configFile), `references: they form a cycle, ${cycle}. Remove one of them.`);
    }
    for (const { path } of parse(configFile).projectReferences ?? []) {
      const referenced = configFileAt(path);
      if (referenced === undefined) {
        const problem = `references: there is no tsconfig at ${quote(displayPath(path))}.`;
        throw new Mistake(displayPath(configFile), `${problem} Correct the path, or remove it.`);
      }
      visit(referenced, [...trail, configFile]);
    }
    order.add(configFile);
  }
  for (const root of roots) visit(root, []);
  return [...order];
}
