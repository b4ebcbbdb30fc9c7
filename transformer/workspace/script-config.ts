// The compiler options for running a script, from its tsconfig if it has one.
import fs from "node:fs";
import path from "node:path";
import type { OptionsJson } from "../compiler/options-json.js";
import type { Format } from "../compiler/project.js";
import { isRecord } from "../options/options.js";
import { type ReadConfig, readConfigChain } from "../options/tsconfig.js";
import { findInstalled } from "../select/ownership/packages.js";
import { isFile, resolvePath, resolveWithNode } from "../shared/paths.js";

/** The options that change what a file means once its types are gone. */
const OF_THE_LANGUAGE = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "esModuleInterop",
  "experimentalDecorators",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "reactNamespace",
  "strict",
  "strictNullChecks",
  "useDefineForClassFields",
  "verbatimModuleSyntax",
];

export class ScriptConfig {
  /** It need not exist. */
  readonly file: string;
  readonly #written: OptionsJson;

  constructor(file: string, read: ReadConfig) {
    this.file = file;
    const layers = [...readConfigChain(file, read).values()].map(({ compilerOptions }) => compilerOptions);
    this.#written = layers.filter(isRecord).reduce((nearer, base) => ({ ...base, ...nearer }), {});
  }

  /** Whether `tsc` would leave a default import of CommonJS to Node. */
  get followsNode(): boolean {
    return this.#lowerCase("module").startsWith("node");
  }

  get keepsImports(): boolean {
    return this.#written.verbatimModuleSyntax === true;
  }

  /** A script runs on Node, so it gets Node's types even where `types` leaves them out. */
  nodeTypes(): string[] {
    const folder =
      findInstalled("@types/node", path.posix.dirname(this.file)) ?? findInstalled("@types/node", resolvePath());
    return folder === undefined ? [] : [resolvePath(fs.realpathSync(folder), "index.d.ts")];
  }

  /** A project that has the plugin selects what its build does. Elsewhere, an import has types if it can be loaded. */
  forChecking(hasPlugin: boolean, compilerVersion: string): OptionsJson {
    const always = { allowJs: true, noEmit: true, jsx: this.#written.jsx ?? "preserve" };
    if (hasPlugin) return always;
    const [major = 0, minor = 0] = compilerVersion.split(".").map(Number);
    return {
      ...always,
      ...(isFile(this.file) ? {} : { target: "esnext", lib: ["esnext"], strict: true, moduleDetection: "force" }),
      module: major > 5 || (major === 5 && minor >= 4) ? "preserve" : "esnext",
      moduleResolution: major >= 5 ? "bundler" : "node",
      customConditions: ["node", this.#written.customConditions ?? []].flat(),
      resolveJsonModule: true,
      esModuleInterop: true,
    };
  }

  /** The name decides the format where `module` is `nodenext`, which alone keeps `import()` in CommonJS. */
  forEmitting(fileName: string, text: string, format: Format): { name: string; options: OptionsJson } {
    const hasJsx = fileName.endsWith("x");
    const lowersImportCalls = this.#lowerCase("module") === "commonjs";
    const options = {
      esModuleInterop: true,
      useDefineForClassFields: !/^es(3|5|6|201\d|202[01])$/.test(this.#lowerCase("target")),
      ...Object.fromEntries(Object.entries(this.#written).filter(([name]) => OF_THE_LANGUAGE.includes(name))),
      // Later targets keep decorators and `using`, which Node may not know.
      target: "es2022",
      ...(hasJsx && { jsx: this.#jsx(fileName, text) }),
    };
    if (format === "esm") {
      return { name: hasJsx ? "/_.tsx" : "/_.mts", options: { ...options, module: hasJsx ? "esnext" : "nodenext" } };
    }
    const module = lowersImportCalls ? "commonjs" : "nodenext";
    return { name: hasJsx ? "/_.tsx" : "/_.cts", options: { ...options, module, verbatimModuleSyntax: false } };
  }

  #jsx(fileName: string, text: string): string {
    const jsx = this.#lowerCase("jsx");
    if (["react", "react-jsx", "react-jsxdev"].includes(jsx)) return jsx;
    if (this.#written.jsxFactory !== undefined || /@jsx\s/.test(text)) return "react";
    const hasRuntime = this.#written.jsxImportSource ?? resolveWithNode("react/jsx-runtime", fileName);
    return hasRuntime === undefined ? "react" : "react-jsx";
  }

  #lowerCase(option: string): string {
    const value = this.#written[option];
    return typeof value === "string" ? value.toLowerCase() : "";
  }
}
