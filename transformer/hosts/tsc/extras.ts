import type ts from "typescript";

/** What ts-patch passes to a plugin. ttypescript passes `ts` alone. */
export interface HostExtras {
  readonly ts?: typeof ts;
  readonly library?: string;
}
