// `ts-around build --watch`. It polls, which misses no save during a build, none by renaming, and none on a mount.
import { setTimeout as sleep } from "node:timers/promises";
import { Mistake } from "../../../shared/mistake.js";
import { digest } from "../../../cache/folder.js";
import { isUnchanged, type Stamped } from "../../../cache/stamps.js";
import type { Result } from "./round.js";
import type { BuildTarget } from "./targets.js";

const LEAST_PAUSE_MS = 200;
/** In a large project the pauses grow, so that looking takes a twentieth of the time at most. */
const PAUSE_PER_LOOK = 20;
/** Lets an editor or `git checkout` finish. */
const SETTLING_MS = 50;

type Build = (targets: readonly BuildTarget[], onInputs: (inputs: readonly Stamped[]) => void) => Result;

export async function watch(readTargets: () => BuildTarget[], build: Build): Promise<never> {
  announce("Starting compilation in watch mode...");
  for (;;) {
    const targets = orMistake(readTargets);
    // Projects share most of their inputs. The earliest stamp counts.
    const inputs = new Map<string, Stamped>();
    const collect = (stamps: readonly Stamped[]): void => {
      for (const stamped of stamps) if (!inputs.has(stamped[0].join())) inputs.set(stamped[0].join(), stamped);
    };

    const result = targets instanceof Mistake ? targets : orMistake(() => build(targets, collect));
    if (result instanceof Mistake) console.error(result.message);
    const errors = result instanceof Mistake ? 1 : result.errorCount;
    announce(`Found ${errors} error${errors === 1 ? "" : "s"}. Watching for file changes.`);

    const seen = summarize(targets);
    await waitWhile(() => isUnchanged(inputs.values()) && summarize(orMistake(readTargets)) === seen);
    announce("File change detected. Starting incremental compilation...");
  }
}

/** Changes when a file is added or removed, or an option or a reference is edited. */
function summarize(targets: readonly BuildTarget[] | Mistake): string {
  if (targets instanceof Mistake) return targets.message;
  return digest(targets.map(({ configFile, config, options }) => [configFile, config.fileNames, options]));
}

async function waitWhile(isQuiet: () => boolean): Promise<void> {
  for (let pause = LEAST_PAUSE_MS; ;) {
    await sleep(pause);
    const start = performance.now();
    if (!isQuiet()) return sleep(SETTLING_MS);
    pause = Math.max(LEAST_PAUSE_MS, PAUSE_PER_LOOK * (performance.now() - start));
  }
}

function orMistake<Value>(attempt: () => Value): Value | Mistake {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Mistake) return error;
    throw error;
  }
}

/** In the words of `tsc`, which editors and scripts wait for. */
function announce(status: string): void {
  console.log(`${new Date().toLocaleTimeString("en-US").replace(/\s/, " ")} - ${status}\n`);
}
