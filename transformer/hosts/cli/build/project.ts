// Builds one project, unless it is up to date.
import fs from "node:fs";
import path from "node:path";
import { Mistake } from "../../../shared/mistake.js";
import { displayPath, isFile } from "../../../shared/paths.js";
import { digest } from "../../../cache/folder.js";
import { stamp, type Stamped } from "../../../cache/stamps.js";
import { Inputs } from "./inputs.js";
import { isUpToDate, RecordStore } from "./record.js";
import { isIncremental, refuseReports } from "./settings.js";
import type { BuildTarget } from "./targets.js";
import type { Compiled, Overrides, Toolchain } from "./toolchain.js";
import { findWarnings, type ProjectWarnings } from "./warnings.js";
import { refuseOtherTransformers, sharesOptions, startWeaver } from "./weaver.js";

/** One build of all the targets. */
export interface Round {
  readonly toolchain: Toolchain;
  readonly targets: readonly BuildTarget[];
  readonly overrides: Overrides;
  /** Whether a project is left alone if it is up to date, though it is not incremental. */
  readonly isLazy: boolean;
  readonly force: boolean;
  /** Is told what each project has read, even if a mistake stops it. */
  readonly onInputs?: ((inputs: readonly Stamped[]) => void) | undefined;
}

export interface ProjectResult {
  /** None if the project was up to date. */
  readonly compiled?: Compiled;
  readonly warnings: ProjectWarnings;
}

export function buildProject(round: Round, target: BuildTarget): ProjectResult {
  const { toolchain, onInputs } = round;
  const store = round.isLazy || isIncremental(target.config) ? new RecordStore(target, toolchain.version) : undefined;
  const last = round.force ? undefined : store?.read();
  if (last && isUpToDate(last, target)) {
    onInputs?.(last.inputs);
    return { warnings: last.warnings };
  }

  const inputs = store && new Inputs(toolchain, target);
  try {
    refuseReports(target.configFile, target.config);
    refuseOtherTransformers(toolchain, target);
    const compilation = toolchain.open(target.configFile, round.overrides);
    const { project, buildInfoFile } = compilation;
    inputs?.addProgram(project);
    const weaver = startWeaver(project, target, sharesOptions(target, round.targets));
    const warnings = findWarnings(weaver);

    // If the build is cut short from here on, the next one starts afresh.
    store?.remove();
    const compiled = compilation.compile(weaver, last !== undefined);
    for (const [fileName, text] of compiled.files) write(fileName, text, store !== undefined && !round.force);

    const earlier = last?.outputs.map(([[, fileName]]) => fileName) ?? [];
    const outputs = new Set([...earlier, ...compiled.files.keys(), buildInfoFile ?? []].flat());
    store?.write({
      fileNames: digest(target.config.fileNames),
      inputs: inputs?.stamps() ?? [],
      outputs: Array.from(outputs, (name) => stamp(["file", name])),
      hasErrors: compiled.errorCount > 0,
      warnings,
    });
    return { compiled, warnings };
  } finally {
    if (inputs) onInputs?.(inputs.stamps());
  }
}

/** With `sparingly`, a file that has this text already is left as it is, and so wakes no watcher. */
function write(fileName: string, text: string, sparingly: boolean): void {
  try {
    if (sparingly && isFile(fileName) && fs.readFileSync(fileName, "utf8") === text) return;
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, text);
  } catch (error) {
    throw new Mistake(displayPath(fileName), `this file cannot be written: ${(error as Error).message}`);
  }
}
