// The part of Bun's API that is used here.

export interface Loaded {
  readonly contents: string;
  readonly loader?: "text" | "file";
}

/** A module that has run already. */
interface Evaluated {
  readonly loader: "object";
  readonly exports: object;
}

interface Resolved {
  readonly path: string;
  readonly namespace?: string;
}

interface Import {
  readonly kind: string;
  readonly path: string;
}

interface Transpiler {
  scan(code: string): { readonly imports: readonly Import[]; readonly exports: readonly string[] };
  scanImports(code: string): readonly Import[];
  transformSync(code: string): string;
}

/** What `Bun.plugin` sets a plugin up with. A file for which the callback returns nothing goes to the next plugin. */
export interface RuntimeBuilder {
  onLoad(
    constraints: { readonly filter: RegExp; readonly namespace?: string },
    callback: (file: { readonly path: string }) => Loaded | Evaluated | undefined,
  ): void;
}

/** What `Bun.build` and the dev server do. */
export interface BundleBuilder extends RuntimeBuilder {
  readonly config: { readonly entrypoints?: readonly string[]; readonly tsconfig?: string; metafile?: unknown };
  onResolve(
    constraints: { readonly filter: RegExp },
    callback: (request: { readonly path: string; readonly importer: string }) => Resolved | undefined,
  ): void;
  onEnd(callback: (result: BuildResult) => void): void;
}

export interface BuildResult {
  readonly success: boolean;
  readonly metafile?: { readonly inputs?: object };
}

export type PluginBuilder = RuntimeBuilder | BundleBuilder;

interface BunGlobal {
  /** The script, or the test file, that is being run. */
  readonly main: string;
  readonly version: string;
  readonly semver: { satisfies(version: string, range: string): boolean };
  readonly Transpiler: new (options: { readonly loader: "ts" | "tsx" }) => Transpiler;
  resolveSync(specifier: string, directory: string): string;
  plugin(plugin: { readonly name: string; setup(build: RuntimeBuilder): void }): void;
}

/** None in Node. */
export const bun = (globalThis as { Bun?: BunGlobal }).Bun;

export function transpilerFor(fileName: string): Transpiler {
  return new (bun as BunGlobal).Transpiler({ loader: /\.[cm]?ts$/.test(fileName) ? "ts" : "tsx" });
}
