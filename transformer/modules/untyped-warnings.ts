// One line for each way that imports lack types, however many modules do.
import path from "node:path";
import type ts from "typescript";
import { createTypeSourceFinder } from "../compiler/import-graph.js";
import { packageNameOf } from "../select/ownership/packages.js";
import type { Selection } from "../select/plan/selection.js";
import { unique } from "../shared/groups.js";
import { lazy, memoize } from "../shared/memoize.js";
import { quote } from "../shared/mistake.js";
import { displayPath } from "../shared/paths.js";
import { placeOf } from "../shared/places.js";
import { formatWarning, type Warning } from "../weave/weaver.js";
import type { Script } from "./script.js";
import { typesPackageOf } from "./shipped-types.js";
import { findUntyped, type Lack } from "./untyped.js";

const MOST_NAMED = 3;
const PARTLY = "so the methods of objects that come from there are not woven.";

/** A file's line also speaks for all that the script imports, so the first one of a kind is enough. */
export function createUntypedWarner(
  selection: Selection,
  script: string,
  wrapsImports: boolean,
): (file: ts.SourceFile) => Script["warnings"] {
  const { project } = selection;
  const untypedIn = memoize((file: ts.SourceFile) => findUntyped(selection, file, wrapsImports));
  const inRun = lazy(() => {
    const start = project.sourceFile(script);
    const reached = start && new Set(createTypeSourceFinder(project)(start));
    return project
      .ownFiles()
      .filter(({ fileName }) => reached?.has(fileName) ?? true)
      .flatMap(untypedIn);
  });

  return (file) =>
    untypedIn(file).flatMap(({ specifier, lack }, index, all) => {
      if (all.findIndex((it) => it.lack === lack) < index) return [];
      const modules = unique([...all, ...inRun()].flatMap((it) => (it.lack === lack ? it.specifier.text : [])));
      const place = placeOf(file, specifier.getStart(file));
      return { topic: lack, line: formatWarning({ place, ...describe(lack, modules, project.configFile) }) };
    });
}

function describe(lack: Lack, modules: readonly string[], configFile: string): Omit<Warning, "place"> {
  const [first = ""] = modules;
  const names = spellList(modules.map(quote));
  const isOne = modules.length === 1;
  switch (lack) {
    case "extension":
      return { problem: `TypeScript cannot find ${names}, ${PARTLY}`, hint: "Give each import its extension." };
    case "notFound": {
      const from = quote(displayPath(path.posix.dirname(configFile)) || ".");
      const problem = `${names} cannot be found from ${from}, so only the calls that wait are woven.`;
      return { problem, hint: `Install ${isOne ? "it" : "them"} there.` };
    }
    case "require": {
      const problem = `in TypeScript, require() has no type, so calls of ${names} through it are not all woven.`;
      return { problem, hint: `Write import … = require(${quote(first)}).` };
    }
    case "builtIn":
      return { problem: `Node's built-ins have no types, ${PARTLY}`, hint: "Run `npm install -D @types/node`." };
    case "unresolvedTypes": {
      const problem = `${names} ${isOne ? "has" : "have"} types that TypeScript does not find for this import, ${PARTLY}`;
      return { problem, hint: 'Check "moduleResolution", or lead to the .d.ts file with "paths".' };
    }
    case "noTypes": {
      const hint = `Install ${typesPackageOf(packageNameOf(first))}${isOne ? "" : " and the like"}, if there is such a package.`;
      return { problem: `${names} ${isOne ? "has" : "have"} no types, ${PARTLY}`, hint };
    }
  }
}

/** `a, b, c and 2 more` */
function spellList(items: readonly string[]): string {
  const shown =
    items.length > MOST_NAMED ? [...items.slice(0, MOST_NAMED), `${items.length - MOST_NAMED} more`] : items;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}
