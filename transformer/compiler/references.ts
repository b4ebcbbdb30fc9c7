// Project references, as every compiler's parser of tsconfigs gives them.
import { configFileAt } from "../options/tsconfig.js";

/** What a tsconfig lists. */
export interface Contents {
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly { readonly path: string }[] | undefined;
}

export type ParseConfig = (configFile: string) => Contents;

/** The projects that one refers to, however indirectly, by their tsconfigs. One that is missing is left out. */
export function referencedProjects(root: Contents, parse: ParseConfig): Map<string, Contents> {
  const projects = new Map<string, Contents>();
  function follow({ projectReferences = [] }: Contents): void {
    for (const configFile of projectReferences.flatMap(({ path }) => configFileAt(path) ?? [])) {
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
