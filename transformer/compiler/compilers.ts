// The two kinds of compiler, as they are once loaded.
import type ts from "typescript";
import type * as ast from "typescript-7/ast";
import type * as fileSystem from "typescript-7/fs";
import type * as sync from "typescript-7/sync";

/** TypeScript 4.9 to 6. */
export type ClassicCompiler = typeof ts;

/** TypeScript 7. */
export interface NativeCompiler {
  readonly sync: typeof sync;
  readonly ast: typeof ast;
  readonly fileSystem: typeof fileSystem;
  readonly api: sync.API;
}
