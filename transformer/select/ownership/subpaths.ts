// Reads a package's `exports` backwards: from a file to the subpaths that lead to it.
import path from "node:path";
import { groupBy } from "../../shared/groups.js";
import { readManifest } from "../../shared/manifest.js";
import { type Package } from "./packages.js";

export interface Subpath {
  readonly name: string;
  readonly fileName: string;
}

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** For a file, the subpaths that may export what it declares: its own, and those of the index files above it. */
export function createSubpathFinder({ name, directory }: Package): (fileName: string) => Subpath[] {
  const targets = Object.entries(readManifest(directory)?.exports ?? {})
    .filter(([key]) => key.startsWith("./"))
    .flatMap(([key, value]) =>
      targetsIn(value).map((target) => ({
        subpath: name + key.slice(1),
        stem: stemOf(path.posix.join(directory, target)),
      })),
    );
  const byStem = groupBy(targets, ({ stem }) => (stem.includes("*") ? "*" : stem));

  function subpathsOf(stem: string): string[] {
    const patterned = (byStem.get("*") ?? []).flatMap((target) => {
      const [before = "", after = ""] = target.stem.split("*");
      const star = stem.slice(before.length, stem.length - after.length);
      // A pattern opens deeper files too, but those are seldom meant for users.
      const fits = stem === before + star + after && !star.includes("/") && star !== "index";
      return fits ? target.subpath.replace("*", () => star).replace(EXTENSION, "") : [];
    });
    return [...new Set([...(byStem.get(stem) ?? []).map(({ subpath }) => subpath), ...patterned])];
  }

  return (fileName) => {
    const files = [fileName];
    const extension = fileName.slice(stemOf(fileName).length);
    for (let at = path.posix.dirname(fileName); at.startsWith(`${directory}/`); at = path.posix.dirname(at)) {
      files.push(`${at}/index${extension}`);
    }
    return files.flatMap((file) => subpathsOf(stemOf(file)).map((subpath) => ({ name: subpath, fileName: file })));
  };
}

export function stemOf(fileName: string): string {
  return fileName.replace(EXTENSION, "");
}

function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(targetsIn) : [];
}
