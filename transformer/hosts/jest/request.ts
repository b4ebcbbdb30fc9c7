/** What is used of the options that Jest passes with each file. */
export interface Request {
  readonly config: Suite & { readonly automock: boolean; readonly detectLeaks: boolean };
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
}

/** What is used of Jest's configuration. */
export interface Suite {
  readonly rootDir: string;
  readonly roots: readonly string[];
  readonly testMatch: readonly string[];
  readonly testRegex: readonly (string | RegExp)[];
}

/** The form of JavaScript that Jest can run for a file. */
export type JestFormat = "esm" | "commonjs" | "commonjs with import()";

export function formatWantedBy({ supportsStaticESM, supportsDynamicImport }: Request): JestFormat {
  if (supportsStaticESM) return "esm";
  return supportsDynamicImport ? "commonjs with import()" : "commonjs";
}
