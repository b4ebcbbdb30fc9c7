// Builds each target in turn, and prints what there is to say.
import { formatMessage } from "../../../shared/mistake.js";
import { displayPath } from "../../../shared/paths.js";
import { withProgress } from "../../../shared/progress.js";
import { buildProject, type Round } from "./project.js";
import { isHub, ONLY_REFERENCES, type BuildTarget } from "./targets.js";
import { combineWarnings, type ProjectWarnings } from "./warnings.js";

export interface BuildFlags {
  /** Whether a project with errors holds back those that refer to it. */
  readonly stopsOnErrors: boolean;
  readonly verbose: boolean;
  /** Whether `noEmit` is a flag, and not the project's own setting. */
  readonly onlyChecks: boolean;
}

export interface Result {
  readonly errorCount: number;
  /** That of `tsc`: 1 if errors held the output back, and 2 if it was written all the same. */
  readonly exitCode: number;
}

export function buildRound(round: Round, { stopsOnErrors, verbose, onlyChecks }: BuildFlags): Result {
  const { targets, toolchain } = round;
  const found = new Map<BuildTarget, ProjectWarnings>();
  const failed = new Set<string>();
  let [errorCount, exitCode] = [0, 0];

  for (const [index, target] of targets.entries()) {
    const name = displayPath(target.configFile);
    const tell = (news: string): void => console.warn(formatMessage(name, news));
    const blocker = stopsOnErrors ? target.upstream.find((configFile) => failed.has(configFile)) : undefined;
    if (blocker !== undefined) {
      tell(`not built, as ${displayPath(blocker)} has errors.`);
      continue;
    }

    const count = targets.length > 1 ? ` (${index + 1} of ${targets.length})` : "";
    const { compiled, warnings } = withProgress(`building ${name}${count}`, () => buildProject(round, target));
    found.set(target, warnings);
    if (verbose) tell(compiled ? "built." : "up to date.");
    if (compiled && compiled.errorCount > 0) {
      process.stdout.write(compiled.diagnostics);
      failed.add(target.configFile);
      errorCount += compiled.errorCount;
      exitCode = Math.max(exitCode, compiled.emitSkipped ? 1 : 2);
    } else {
      const silence = explainSilence(target, onlyChecks);
      if (silence !== undefined) tell(silence);
    }
  }

  // Whatever seems unmatched may have its match in a project that was held back.
  if (found.size === targets.length) {
    const warnings = withProgress("matching advice", () => combineWarnings(toolchain, found));
    for (const warning of warnings) console.warn(warning);
  }
  return { errorCount, exitCode };
}

/** Why a build without errors has written nothing. */
function explainSilence({ config, options }: BuildTarget, onlyChecks: boolean): string | undefined {
  if (isHub(config)) return ONLY_REFERENCES;
  if (onlyChecks) return "checked, and nothing is written because of --noEmit.";
  if (!config.options.noEmit) return undefined;
  if (!options) return 'nothing is written, because "noEmit" is set.';
  const fix =
    'If a bundler builds this project, give it a plugin such as "ts-around/vite". If not, remove the setting.';
  return `nothing is written or woven, because "noEmit" is set. ${fix}`;
}
