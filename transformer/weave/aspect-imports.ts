// The `aspects` option: finds the modules, and spells their imports for each woven file.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type ts from "typescript";
import type { Format, Project } from "../compiler/project.js";
import type { CheckedOptions } from "../options/options.js";
import { baseDirectories } from "../select/rules/rules.js";
import { Mistake, quote, suggest } from "../shared/mistake.js";
import { importPath, isFile, isPath, resolvePath, resolveWithNode } from "../shared/paths.js";

/** A loader or a bundler resolves imports among the sources. After `tsc`, they must name the output. */
export type ImportsLeadTo = "sources" | "output";

type Aspect = { readonly key: string; readonly name: string; readonly file?: string };

export class AspectImports {
  readonly files: readonly string[];
  readonly packages: readonly string[];
  readonly #project: Project;
  readonly #options: CheckedOptions;
  readonly #aspects: readonly Aspect[];

  constructor(project: Project, options: CheckedOptions) {
    this.#project = project;
    this.#options = options;
    this.#aspects = options.aspects.map((name, index) => this.#find(name, `aspects[${index}]`));
    this.files = this.#aspects.flatMap(({ file }) => file ?? []);
    this.packages = this.#aspects.flatMap(({ name, file }) => (file === undefined ? name : []));
  }

  /** For a host that writes files: an aspect that it does not emit would be missing at run time. */
  checkEmitted(): void {
    const outside = this.#aspects.find(({ file }) => file !== undefined && !this.#project.sourceFile(file));
    if (!outside) return;
    const fix = /\.[cm]?jsx?$/.test(outside.file ?? "") ? 'Set "allowJs" and add it' : "Add it";
    const problem = `${quote(outside.name)} is not part of the build. ${fix} to "include" or "files".`;
    throw new Mistake(this.#options.place, `${outside.key}: ${problem}`);
  }

  specifiersFor(file: ts.SourceFile, format: Format, leadTo: ImportsLeadTo): string[] {
    return this.#aspects.map(({ name, file: aspect }) => {
      if (aspect === undefined) return name;
      const specifier = importPath(path.posix.dirname(file.fileName), aspect);
      const loaded = leadTo === "sources" ? specifier : this.#toOutput(specifier, format);
      // `import` would take the drive in `D:/aspects.js` for a protocol.
      return format === "esm" && path.isAbsolute(loaded) ? pathToFileURL(loaded).href : loaded;
    });
  }

  // Node's ESM needs the extension, while ts-node and Jest find `aspects.ts` only without one.
  #toOutput(specifier: string, format: Format): string {
    if (/\.[cm][jt]s$/.test(specifier)) return specifier.replace(/ts$/, "js");
    if (this.#project.settings.preservesJsx && specifier.endsWith("sx")) return specifier.replace(/tsx$/, "jsx");
    return specifier.replace(/\.[jt]sx?$/, format === "esm" ? ".js" : "");
  }

  #find(name: string, key: string): Aspect {
    const directories = baseDirectories(this.#project, this.#options);
    const isPackage = (directory: string): boolean =>
      this.#project.resolve(name, directory).length > 0 || resolveWithNode(name, `${directory}/_.js`) !== undefined;

    const file = directories.flatMap((directory) => sourcesFor(resolvePath(directory, name))).find(isFile);
    if (file !== undefined && (isPath(name) || !directories.some(isPackage))) return { key, name, file };
    if (!isPath(name)) {
      // A name from `paths` means nothing to Node, so a file of the project's is imported by its path.
      const files = directories.flatMap((directory) => this.#project.resolve(name, directory));
      const own = this.#project.ownFiles().find(({ fileName }) => files.includes(fileName));
      if (directories.some(isPackage)) return { key, name, file: own?.fileName };
    }

    const directory = path.posix.dirname(this.#project.configFile);
    const known = this.#project.ownFiles().map(({ fileName }) => importPath(directory, fileName));
    const fix = suggest(
      name,
      [...known, "ts-around/profile"],
      "Give a path from the tsconfig, or an installed package.",
    );
    throw new Mistake(this.#options.place, `${key}: cannot find ${quote(name)}.${fix}`);
  }
}

/** `aspects.js` and `aspects` may both mean `aspects.ts`. */
function sourcesFor(file: string): string[] {
  const endings = [".ts", ".tsx", ".js", "/index.ts", "/index.js"];
  return [file.replace(/js(x?)$/, "ts$1"), file, file.replace(/js$/, "tsx"), ...endings.map((ending) => file + ending)];
}
