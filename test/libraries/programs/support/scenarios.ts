// Runs the scenarios of a program, each under a timer of its own and beside a stopwatch. This folder is not woven.
import { writeFileSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";

/** The milliseconds of one piece of work. */
export const DELAY = Number(process.env.DELAY);

interface Work {
  /** How many times the library is kept waiting for `DELAY`. */
  readonly pieces: number;
  readonly errors?: number;
}

interface Scenario extends Work {
  /** How many pieces run at once. */
  readonly lanes?: number;
  /** How many calls cannot be followed, and must be reported so. */
  readonly unmeasured?: number;
  /** A function that runs the program's other calls, as a transaction does. Its row holds their work once more. */
  readonly enclosing?: Work & { readonly label: string };
  /** What it resolves with is printed. */
  readonly run: () => PromiseLike<unknown>;
}

let idled = 0;

/** The program's own work, as in the body of a loop. It is no part of the library's time. */
export async function idle(): Promise<void> {
  const start = performance.now();
  await setTimeout(DELAY);
  idled += performance.now() - start;
}

export const messageOf = (error: unknown): string => (error as Error).message;

export async function runScenarios(scenarios: Record<string, Scenario>): Promise<void> {
  const figures = [];
  for (let round = 0; round < Number(process.env.ROUNDS ?? 1); round++) {
    for (const [name, { run, ...expected }] of Object.entries(scenarios)) {
      const { result, ...measured } = await measure(run);
      console.log(`${name}:`, result);
      figures.push({ name, round, expected, ...measured });
    }
  }
  writeFileSync(process.env.FIGURES!, JSON.stringify(figures));
}

async function measure(run: Scenario["run"]) {
  // The options of the timer, as JSON. Without them there is no advice.
  const options = process.env.TIMING;
  const timer = timing(JSON.parse(options || "{}"));
  let calls = 0;
  const handles = options ? [advise("*", { before: () => void calls++ }), advise("*", timer)] : [];

  idled = 0;
  const start = performance.now();
  const result = await run();
  const stopwatch = performance.now() - start - idled;

  // A stream closes a little after its last chunk.
  await setTimeout(DELAY / 10);
  await setImmediate();
  for (const handle of handles) handle.dispose();
  return { result, stopwatch, calls, rows: timer.stats() };
}
