// What the settings mean for a build, alike on every compiler.
import { Mistake, quote } from "../../../shared/mistake.js";
import { displayPath } from "../../../shared/paths.js";
import type { ParsedConfig } from "./toolchain.js";

/** The reports of `tsc` itself, which its API does not give. */
const REPORTS = [
  "diagnostics",
  "explainFiles",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "listEmittedFiles",
  "listFiles",
  "traceResolution",
];

export function refuseReports(configFile: string, { options }: ParsedConfig): void {
  const setting = REPORTS.find((name) => Reflect.get(options, name));
  if (setting === undefined) return;
  const fix = "Turn it off, if need be in a tsconfig that extends this one.";
  throw new Mistake(displayPath(configFile), `build cannot honour the setting ${quote(setting)}. ${fix}`);
}

export function isIncremental({ options }: ParsedConfig): boolean {
  return options.incremental === true || options.composite === true;
}

/** The setting that keeps the compiler from writing JavaScript, if there is one. */
export function settingAgainstScripts({ options }: ParsedConfig): string | undefined {
  return (["noEmit", "emitDeclarationOnly"] as const).find((name) => options[name]);
}

/** Since then, `tsc --noEmit` checks declarations, and `tsc -b` goes on after an error. */
export function isBefore56(version: string): boolean {
  return /^(4|5\.[0-5])\./.test(version);
}

/** As `tsc` does, stops at the first stage that finds anything: later ones would only report its consequences. */
export function firstFindings<Diagnostic>(...stages: (() => readonly Diagnostic[])[]): readonly Diagnostic[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}

export function wantsColour({ options }: ParsedConfig): boolean {
  return options.pretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
}
