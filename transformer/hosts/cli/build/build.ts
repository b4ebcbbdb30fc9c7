// `ts-around build`
import type { Flags } from "../flags.js";
import type { Round } from "./project.js";
import { buildRound, type Result } from "./round.js";
import { isBefore56 } from "./settings.js";
import { startToolchain } from "./start.js";
import { readSolutionTargets, readTarget, type BuildTarget } from "./targets.js";
import type { Overrides } from "./toolchain.js";
import { watch } from "./watch.js";

type BuildFlags = Flags<"build" | "watch" | "force" | "verbose" | "stopBuildOnErrors" | keyof Overrides>;

/** Returns the exit code that `tsc` would. */
export async function build(flags: BuildFlags): Promise<number> {
  const { configFile, configFiles, build: withReferences = false, watch: isWatching = false } = flags;
  const toolchain = startToolchain(configFile, overridesIn(flags), isWatching);
  const isStrict = withReferences && isBefore56(toolchain.version);
  let force = flags.force === true;

  function readTargets(): BuildTarget[] {
    return withReferences ? readSolutionTargets(toolchain, configFiles) : [readTarget(toolchain, configFile)];
  }

  function buildAll(targets: readonly BuildTarget[], onInputs?: Round["onInputs"]): Result {
    const overrides = isStrict ? { noEmitOnError: true } : {};
    const round = { toolchain, targets, overrides, isLazy: withReferences || isWatching, force, onInputs };
    force = false;
    return buildRound(round, {
      stopsOnErrors: isStrict || flags.stopBuildOnErrors === true,
      verbose: flags.verbose === true,
      onlyChecks: flags.noEmit === true,
    });
  }

  try {
    return isWatching ? await watch(readTargets, buildAll) : buildAll(readTargets()).exitCode;
  } finally {
    toolchain.close();
  }
}

function overridesIn(flags: BuildFlags): Overrides {
  const given = (["noEmit", "noEmitOnError", "incremental", "pretty"] as const).filter((name) => name in flags);
  return Object.fromEntries(given.map((name) => [name, flags[name]]));
}
