// V8's sampling profiler, read in windows so that its samples do not pile up.
import type { Profiler, Session } from "node:inspector";
import { hostGlobal, hostProcess, now } from "../host/node.js";

/** One for each thread, and never disconnected: that would also switch off the coverage that others are collecting. */
const SESSION = Symbol.for("ts-around.profile.session");

const hrtime = hostProcess.hrtime.bigint.bind(hostProcess.hrtime);

export interface Samples {
  readonly nodes: readonly Profiler.ProfileNode[];
  /** For each sample, the node that was on top of the stack. */
  readonly ids: readonly number[];
  /** For each sample, when it was taken, by our clock. */
  readonly times: readonly number[];
}

export const NO_SAMPLES: Samples = { nodes: [], ids: [], times: [] };

export class Sampler {
  readonly #inspector = hostProcess.getBuiltinModule("node:inspector");
  readonly #session: Session;
  #startedAt = 0;

  /** Throws where there is no sampler, or it is not allowed. */
  constructor() {
    if ("permission" in hostProcess) throw new Error("Node's permission model allows no sampler");
    this.#session = (hostGlobal[SESSION] as Session | undefined) ?? this.#connect();
    this.#start();
  }

  /** Returns the samples since the last time. */
  take(goesOn: boolean): Samples {
    // With no profile running, V8 forgets all compiled code, and takes up to 300 ms to list it again. A second profile
    // keeps it, but would show in a debugger.
    const { console, url } = this.#inspector as unknown as { console: Console; url: () => string | undefined };
    const isBridged = goesOn && url() === undefined;
    if (isBridged) console.profile("ts-around");
    const { profile } = this.#post("Profiler.stop") as Profiler.StopReturnType;
    const samples = this.#read(profile);
    if (goesOn) this.#start();
    if (isBridged) console.profileEnd("ts-around");
    return samples;
  }

  #connect(): Session {
    const session = new this.#inspector.Session();
    session.connect();
    session.post("Profiler.enable");
    Reflect.defineProperty(hostGlobal, SESSION, { value: session });
    return session;
  }

  #start(): void {
    this.#startedAt = now();
    this.#post("Profiler.start");
  }

  /** A session in its own thread answers at once. */
  #post(method: string): unknown {
    let answer: { error: Error | null; result: unknown } | undefined;
    this.#session.post(method, (error, result) => (answer = { error, result }));
    if (!answer || answer.error) throw answer?.error ?? new Error("the sampler does not answer");
    return answer.result;
  }

  #read({ nodes, samples = [], timeDeltas = [], startTime }: Profiler.Profile): Samples {
    // V8's clock is that of `hrtime` on most systems. Elsewhere, its start is known to a fraction of a millisecond.
    const byHrtime = startTime / 1000 + now() - Number(hrtime()) / 1e6;
    let time = Math.abs(byHrtime - this.#startedAt) < 1000 ? byHrtime : this.#startedAt;
    return { nodes, ids: samples, times: timeDeltas.map((delta) => (time += delta / 1000)) };
  }
}
