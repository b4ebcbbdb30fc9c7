// Calls as events of the Chrome trace format. Events on one track must nest, which only synchronous calls do, so an
// asynchronous call goes on the first further track that was free for all of its time.
import { functionName, spellPlace } from "../../aspects/aspect.js";
import type { Stretch } from "../../aspects/laps/reporter.js";
import { formatCount, oneLine } from "../../aspects/text.js";
import type { Site } from "../../dispatch/site.js";
import type { TraceFile } from "./file.js";

const SYNCHRONOUS_TRACK = 1;
/** No viewer can show more, and each is searched for every call. */
const MOST_TRACKS = 1000;

export class Trace {
  readonly #file: TraceFile;
  readonly #limit: number;
  /** For each asynchronous track, when its last call ended. */
  readonly #busyUntil: number[] = [];
  #written = 0;
  #overLimit = 0;
  #withoutTrack = 0;

  constructor(file: TraceFile, limit: number) {
    this.#file = file;
    this.#limit = limit;
    this.#name("process_name", SYNCHRONOUS_TRACK, "ts-around");
    this.#name("thread_name", SYNCHRONOUS_TRACK, "synchronous");
  }

  add(site: Site, { start, end, asynchronous, isMeasured }: Stretch, ok: boolean): void {
    if (this.#written >= this.#limit) {
      this.#overLimit++;
      return;
    }
    const [from, to] = [toNanoseconds(start), toNanoseconds(Math.max(start, end))];
    const track = asynchronous ? this.#takeTrack(from, to) : SYNCHRONOUS_TRACK;
    if (track === undefined) {
      this.#withoutTrack++;
      return;
    }

    this.#written++;
    this.#file.add({
      name: functionName(site),
      cat: site.module || "call",
      ph: "X",
      ts: from / 1000,
      dur: (to - from) / 1000,
      pid: process.pid,
      tid: track,
      args: {
        site: spellPlace(site) || undefined,
        failed: ok ? undefined : true,
        measured: isMeasured ? undefined : false,
      },
    });
  }

  /** Returns what to tell the user. */
  close(): string {
    this.#file.close({ dropped: this.#overLimit + this.#withoutTrack });
    const { path, failure } = this.#file;
    if (failure) return oneLine(`The trace in ${path} is incomplete: ${failure.message}`);
    const lines = [
      `Trace written to ${oneLine(path)}`,
      this.#overLimit > 0 &&
        `It dropped ${formatCount(this.#overLimit)} calls after the first ${formatCount(this.#limit)}. ` +
          "Raise TS_AROUND_TRACE_LIMIT to keep them.",
      this.#withoutTrack > 0 &&
        `It dropped ${formatCount(this.#withoutTrack)} asynchronous calls, as all ${formatCount(MOST_TRACKS)} tracks were busy.`,
    ];
    return lines.filter(Boolean).join("\n");
  }

  #takeTrack(from: number, to: number): number | undefined {
    const free = this.#busyUntil.findIndex((end) => end <= from);
    const index = free === -1 ? this.#busyUntil.length : free;
    if (index === MOST_TRACKS) return undefined;
    this.#busyUntil[index] = to;
    const track = SYNCHRONOUS_TRACK + 1 + index;
    if (free === -1) this.#name("thread_name", track, `asynchronous ${index + 1}`);
    return track;
  }

  #name(kind: "process_name" | "thread_name", track: number, name: string): void {
    this.#file.add({ name: kind, ph: "M", pid: process.pid, tid: track, args: { name } });
  }
}

// Both ends are rounded, and not the duration, so that rounding cannot push a call past the end of its caller.
function toNanoseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1e6);
}
