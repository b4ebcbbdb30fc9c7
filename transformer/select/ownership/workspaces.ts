// In a workspace, many packages have a `src/index.ts`. A site then says which one it is in.
import { readManifest } from "../../shared/manifest.js";
import { memoize } from "../../shared/memoize.js";
import { isFile, parentOf } from "../../shared/paths.js";
import { createPackageFinder } from "./packages.js";

/** For the tools that keep their list of packages outside `package.json`. */
const WORKSPACE_FILES = ["pnpm-workspace.yaml", "lerna.json", "rush.json", "nx.json"];

/** The function gives the name of a file's package, if that lies inside a workspace. */
export function createWorkspacePackageFinder(): (fileName: string) => string | undefined {
  const findPackage = createPackageFinder();
  const isBelowRoot = memoize((directory: string): boolean => {
    const parent = parentOf(directory);
    return parent !== directory && (isRoot(parent) || isBelowRoot(parent));
  });
  return (fileName) => {
    const found = findPackage(fileName);
    // The id of a package that is not installed is its folder.
    return found && !found.installed && isBelowRoot(found.id) ? found.name : undefined;
  };
}

function isRoot(directory: string): boolean {
  return Boolean(readManifest(directory)?.workspaces) || WORKSPACE_FILES.some((it) => isFile(`${directory}/${it}`));
}
