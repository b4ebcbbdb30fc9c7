// What a build does alike on every compiler.
import type { Project } from "../../compiler/project.js";
import {
  combineOptions,
  findEntry,
  missingEntry,
  type ReadConfig,
  readOtherTransformers,
} from "../../options/tsconfig.js";
import { Mistake, quote } from "../../shared/mistake.js";
import { displayPath } from "../../shared/paths.js";
import { Weaver } from "../../weave/weaver.js";
import type { Flags } from "./flags.js";

export type BuildFlags = Flags<"noEmit" | "noEmitOnError">;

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

export function refuseSettings(configFile: string, options: object, unsupported: readonly string[] = []): void {
  const setting = [...unsupported, ...REPORTS].find((name) => Reflect.get(options, name));
  if (setting === undefined) return;
  const fix = "Turn it off, if need be in a tsconfig that extends this one.";
  throw new Mistake(
    displayPath(configFile),
    `build cannot honour the setting ${quote(setting)} with this compiler. ${fix}`,
  );
}

/** Checks the options and prints their warnings. Returns nothing if weaving is switched off. */
export function startWeaver(project: Project, read: ReadConfig): Weaver | undefined {
  const entry = findEntry(project.configFile, read);
  if (!entry) throw missingEntry(project.configFile);
  const options = combineOptions(project.configFile, entry);
  const [other] = readOtherTransformers(project.configFile, read);
  if (other !== undefined) {
    throw new Mistake(options.place, `build cannot run the transformer ${quote(other)}. Use tspc, or remove it.`);
  }
  if (!options.enabled) return undefined;

  const weaver = new Weaver(project, options);
  weaver.checkProject();
  const warnings = [...weaver.projectWarnings(), ...project.ownFiles().flatMap((file) => weaver.fileWarnings(file))];
  for (const warning of warnings) console.warn(warning);
  return weaver;
}

/** As `tsc` does, stops at the first stage that finds anything: later ones would only report its consequences. */
export function firstFindings<Diagnostic>(...stages: (() => readonly Diagnostic[])[]): readonly Diagnostic[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}

export function exitCode(hasDiagnostics: boolean, emitSkipped: boolean): number {
  if (!hasDiagnostics) return 0;
  return emitSkipped ? 1 : 2;
}

export function wantsColour(options: object): boolean {
  const pretty: unknown = Reflect.get(options, "pretty");
  return typeof pretty === "boolean" ? pretty : process.stdout.isTTY && !process.env.NO_COLOR;
}
