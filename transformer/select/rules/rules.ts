// A selector, looked up in the program.
import path from "node:path";
import type ts from "typescript";
import { type Kind, matchMembers, type Selector } from "../../../runtime/advice/selector.js";
import { compileGlob } from "../../../runtime/advice/glob.js";
import { matchFiles } from "../../../runtime/advice/within.js";
import type { Project } from "../../compiler/project.js";
import { descendants, isClass } from "../../compiler/syntax.js";
import type { CheckedOptions } from "../../options/options.js";
import { memoize } from "../../shared/memoize.js";
import { Mistake, quote, suggest } from "../../shared/mistake.js";
import { displayPath, isInstalled } from "../../shared/paths.js";
import { placeOf } from "../../shared/places.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import { typeName } from "../ownership/receiver-types.js";
import type { WrapDirective } from "./directives.js";

export interface Rule {
  /** Where it is written and how, for messages. */
  readonly place: string;
  readonly text: string;
  readonly isDirective: boolean;
  /** `run` has chosen it, and not the user. */
  readonly isDefault?: boolean | undefined;
  /** None stands for every module. */
  readonly module: Module | undefined;
  readonly className: string | undefined;
  readonly matchesMember: (name: string, aliases?: readonly string[]) => boolean;
  readonly kinds: readonly Kind[];
  /** Takes a path from the tsconfig. Without it, the rule holds in every file. */
  readonly matchesFile?: ((path: string) => boolean) | undefined;
  /** With this, it selects only functions that are declared in some of the user's files. */
  readonly isDeclaredIn?: (fileName: string) => boolean;
}

export function ruleOfDirective({ modules }: Lookups, { position, specifier, patterns, kinds }: WrapDirective): Rule {
  return {
    place: placeOf(specifier.getSourceFile(), position),
    text: `${["@wrap", ...kinds.map((kind) => `+${kind}`), ...patterns].join(" ")} on ${quote(specifier.text)}`,
    isDirective: true,
    module: modules.ofImport(specifier),
    className: undefined,
    matchesMember: matchMembers(patterns),
    kinds: ["call", ...kinds],
  };
}

export function rulesOfOptions(lookups: Lookups, options: CheckedOptions): Rule[] {
  return [
    ...options.wrap.map((selector, index) => ruleOfSelector(lookups, options, selector, `wrap[${index}]`)),
    ...(options.ownGlobs ?? []).map(ruleOfGlob),
  ];
}

function ruleOfGlob(glob: string): Rule {
  const matches = compileGlob(glob);
  return {
    place: "--wrap",
    text: quote(displayPath(glob)),
    isDirective: false,
    module: undefined,
    className: undefined,
    matchesMember: () => true,
    kinds: ["call"],
    isDeclaredIn: memoize((fileName: string) => !isInstalled(fileName) && matches(fileName)),
  };
}

/** Paths start from the project's tsconfig, or failing that from the base that holds the options. */
export function baseDirectories(project: Project, options: CheckedOptions): string[] {
  return [...new Set([path.posix.dirname(project.configFile), options.directory ?? []].flat())];
}

function ruleOfSelector(lookups: Lookups, options: CheckedOptions, selector: Selector, key: string): Rule {
  const { project, modules } = lookups;
  const fields: Exclude<Selector, string> = typeof selector === "string" ? { module: selector } : selector;
  const { module: name = "*", member, kind = "call", within } = fields;
  const className = fields.class === "*" ? undefined : fields.class;

  let module: Module | undefined;
  if (name !== "*") {
    for (const directory of baseDirectories(project, options)) module ??= modules.find(name, directory);
    if (!module) {
      const known = modules.knownNames();
      const fix = known.includes(`./${name}`)
        ? ` Did you mean ${quote(`./${name}`)}?`
        : suggest(name, known, 'Install it, or start a path from the tsconfig with "./".');
      const field = typeof selector === "string" ? key : `${key}.module`;
      throw new Mistake(options.place, `${field}: cannot find module ${quote(name)}.${fix}`);
    }
  }

  if (module?.hasTypes && className !== undefined) {
    const problem = checkClass(lookups, module, className);
    if (problem !== undefined) throw new Mistake(options.place, `${key}.class: ${quote(name)} ${problem}`);
  }

  const text = `${key} ${quote(selector)}`;
  return {
    place: options.place,
    text,
    isDirective: false,
    isDefault: options.wrapsImports,
    module,
    className,
    matchesMember: matchMembers(member),
    kinds: [kind].flat(),
    matchesFile: within === undefined ? undefined : matchFiles(within),
  };
}

function checkClass({ project, locations }: Lookups, module: Module, className: string): string | undefined {
  const { syntax, checker } = project;
  const isType = (node: ts.Node): boolean =>
    isClass(syntax, node) || syntax.isInterfaceDeclaration(node) || syntax.isTypeAliasDeclaration(node);
  const exported = module
    .exports()
    .named(className.split(".").at(-1) ?? "")
    .flatMap((it) => checker.declarationsOf(it));
  if (exported.some((node) => !syntax.isFunctionDeclaration(node))) return undefined;

  // A factory can return a class that its module keeps to itself.
  const classes = project
    .fileNames()
    .flatMap((fileName) => project.sourceFile(fileName) ?? [])
    .flatMap((file) => descendants(file, (node) => !isType(node)))
    .filter((node) => isType(node) && module.owns(node))
    .flatMap((node) => typeName(project, locations, node) ?? []);
  if (classes.includes(className)) return undefined;
  // The keys of a client can come from the user's types, so a path of properties is known only by its use.
  const isPath = /^[^A-Z]|\./.test(className) && exported.length === 0;
  const [key = ""] = className.split(/[.(]/).filter(Boolean).slice(-1);
  if (isPath && project.ownFiles().some(({ text }) => text.includes(`.${key}`))) return undefined;
  const fix = exported.length > 0 ? ' To choose a function, use "member".' : suggest(className, classes);
  return `has no class ${quote(className)}.${fix}`;
}
