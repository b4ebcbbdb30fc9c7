// What `build` and `check` need of a compiler. `classic.ts` and `native.ts` each provide it.
import type { Project } from "../../../compiler/project.js";
import type { Contents } from "../../../compiler/references.js";
import type { ReadConfig } from "../../../options/tsconfig.js";
import type { Weaver } from "../../../weave/weaver.js";

/** The compiler options that flags can set. */
export type Overrides = Partial<Record<"noEmit" | "noEmitOnError" | "incremental" | "pretty", boolean>>;

export interface ParsedConfig extends Contents {
  readonly errors: readonly unknown[];
  readonly options: Overrides &
    Partial<Record<"composite" | "emitDeclarationOnly", boolean>> &
    Partial<Record<"outDir" | "declarationDir", string>>;
}

export interface Toolchain {
  readonly version: string;
  readonly runsTransformers: boolean;
  readonly readConfig: ReadConfig;
  /** With the overrides. It leaves errors in the tsconfig to `compile`. */
  readonly parseConfig: (configFile: string) => ParsedConfig;
  /** The project as it is on disk now. */
  open(configFile: string, overrides?: Overrides): Compilation;
  close(): void;
}

/** Without a weaver, the output is that of `tsc`. */
export interface Compilation {
  readonly project: Project;
  readonly buildInfoFile: string | undefined;
  /** Checks the types, and emits into memory. Unless `resumes`, it believes no build info, and emits every file. */
  compile(weaver: Weaver | undefined, resumes: boolean): Compiled;
  /** The JavaScript of every file. */
  scripts(weaver: Weaver | undefined): EmittedFile[];
}

export interface Compiled {
  /** Texts by file name. */
  readonly files: ReadonlyMap<string, string>;
  /** As `tsc` prints them. */
  readonly diagnostics: string;
  readonly errorCount: number;
  readonly emitSkipped: boolean;
}

export interface EmittedFile {
  readonly source: string;
  readonly fileName: string;
  readonly text: string;
}

export function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}
