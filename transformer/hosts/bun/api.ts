// The part of Bun's API that is used here.

export interface Loaded {
  readonly contents: string;
}

/** What `Bun.plugin` sets a plugin up with. A file for which the callback returns nothing goes to the next plugin. */
export interface RuntimeBuilder {
  onLoad(
    constraints: { readonly filter: RegExp; readonly namespace?: string },
    callback: (file: { readonly path: string }) => Loaded | undefined,
  ): void;
}

/** What `Bun.build` and the dev server do. */
export interface BundleBuilder extends RuntimeBuilder {
  readonly config: { readonly entrypoints?: readonly string[]; readonly tsconfig?: string; metafile?: unknown };
  onResolve(
    constraints: { readonly filter: RegExp },
    callback: (request: { readonly path: string; readonly importer: string }) => { readonly path: string } | undefined,
  ): void;
  onEnd(callback: (result: BuildResult) => void): void;
}

export interface BuildResult {
  readonly success: boolean;
  readonly metafile?: { readonly inputs?: object };
}

export type Builder = RuntimeBuilder | BundleBuilder;

interface BunGlobal {
  /** The script, or the test file, that is being run. */
  readonly main: string;
  plugin(plugin: { readonly name: string; setup(build: RuntimeBuilder): void }): void;
}

/** None in Node. */
export const bun = (globalThis as { Bun?: BunGlobal }).Bun;
