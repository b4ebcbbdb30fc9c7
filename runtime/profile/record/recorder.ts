// Puts the parts of a recording together, and makes a `Profile` of what they found.
import { oneLine } from "../../aspects/text.js";
import { watchEndlessWaits } from "../host/busy-workers.js";
import { clearInterval, now, path, setInterval, timeOrigin, workingFolder } from "../host/node.js";
import { holdsUp, nodesUnder } from "../model/lines.js";
import { mergeAmounts } from "../model/merge.js";
import type { Account, Amount, CallNode, Interval, Profile, Root, Thread } from "../model/profile.js";
import { selfOf, sum } from "../model/profile.js";
import type { Trace } from "../trace/trace.js";
import { CallRecorder } from "./calls.js";
import { FunctionTable } from "./functions.js";
import { loaderTime } from "./loader-time.js";
import { LongWaits } from "./long-waits.js";
import type { RecordedPlace } from "./paths.js";
import { Requests } from "./requests.js";
import { Routes } from "./routes.js";
import { RunningTime } from "./running.js";
import { SampledStacks } from "./sampled-stacks.js";
import { NO_SAMPLES, Sampler } from "./sampler.js";
import { SampleReader } from "./samples.js";
import { Sites } from "./sites.js";
import { Sources } from "./sources.js";
import { Stacks } from "./stacks.js";
import type { Segments } from "./timeline.js";
import { Tracker, WINDOW_MS } from "./tracker.js";
import { round, splitBackground, toRoot } from "./tree.js";

const UNMAPPED =
  'Some of your files have no source map, so their running time is not in the lines that you wrote. Set "sourceMap".';
const NARROWED =
  'Only chosen calls are timed. To place every wait, set "awaited": true, or run with no --wrap, // @wrap or plugin.';

export interface RecorderOptions extends Pick<Thread, "name" | "isFirst"> {
  /** When the thread's wall time began. Until the profile started, it was loading. */
  readonly since: number;
  /** When ts-around began to set the profile up. */
  readonly setUpSince: number;
  readonly trace: Trace | undefined;
  readonly timesEveryCall: boolean;
}

export class Recorder {
  readonly #options: RecorderOptions;
  readonly #lacks: string[] = [];
  readonly #sources = new Sources();
  readonly #sites = new Sites(this.#sources);
  readonly #longWaits = new LongWaits();
  readonly #functions: FunctionTable;
  readonly #reader: SampleReader;
  readonly #running: RunningTime;
  readonly #sampled: SampledStacks;
  readonly #tracker: Tracker;
  readonly #requests: Requests;
  readonly #calls: CallRecorder;
  /** A server that sleeps for days has no callback in which to read the sampler. */
  readonly #timer = setInterval(() => {}, WINDOW_MS).unref();
  readonly #wovenBefore = loaderTime();
  readonly #unwatchWaits = watchEndlessWaits((wait) => this.#tracker.sleepThrough(wait));
  #sampler: Sampler | undefined;
  #isStopping = false;

  /** Records from now on. */
  constructor(options: RecorderOptions) {
    this.#options = options;
    this.#trySampler(() => (this.#sampler = new Sampler()));
    const [sites, routes] = [this.#sites, new Routes()];
    const tracker = (this.#tracker = new Tracker((segments) => this.#calls.unseen(() => this.#sumUp(segments))));
    const functions = (this.#functions = new FunctionTable(options.trace));
    const mayStepAside = this.#sampler !== undefined && !options.timesEveryCall && !options.trace;
    this.#calls = new CallRecorder({ tracker, sites, functions, routes, mayStepAside });
    this.#requests = new Requests(tracker, routes);
    const stacks = new Stacks(this.#sources, sites);
    this.#reader = new SampleReader(this.#sources, stacks);
    this.#running = new RunningTime(this.#reader);
    this.#sampled = new SampledStacks(stacks);
    this.#running.parts.overhead = tracker.timeline.last - options.setUpSince;

    tracker.program.onWaited = (waited, length) => this.#longWaits.add(waited, now() - length, now());
    this.#running.onBlocked = (waited, activity, from, to) => {
      if (activity === tracker.program) this.#longWaits.add(waited, from, to);
    };
    tracker.start();
    this.#requests.start();
    this.#calls.start();
  }

  /** `findOthers` gives the other threads of the run. It is called when the clocks have stopped. */
  stop(findOthers: () => readonly Thread[]): Profile {
    this.#isStopping = true;
    clearInterval(this.#timer);
    this.#unwatchWaits();
    const end = this.#calls.unseen(() => {
      const at = this.#tracker.stop();
      this.#requests.stop(at);
      return at;
    });
    this.#calls.stop();
    this.#longWaits.discount(this.#tracker.program.tallies, findOthers());
    const wall = round(end - this.#options.since);
    const roots = this.#roots(wall);
    return { ...this.#functions.read(), threads: [this.#thread(wall, roots)], roots, lacks: this.#listLacks(roots) };
  }

  #sumUp(segments: Segments): void {
    let samples = NO_SAMPLES;
    this.#trySampler(() => (samples = this.#sampler?.take(!this.#isStopping) ?? NO_SAMPLES));
    const meanings = this.#reader.explain(samples.nodes);
    this.#running.add(segments, samples, meanings, this.#tracker.listeningSince);
    this.#sampled.add(samples, meanings);
    if (!this.#isStopping) this.#running.parts.overhead += now() - this.#tracker.timeline.last;
  }

  #trySampler(task: () => unknown): void {
    try {
      task();
    } catch (error) {
      this.#sampler = undefined;
      this.#lacks.push(`Running time is known by woven call, and not by line: ${oneLine((error as Error).message)}.`);
    }
  }

  #thread(wall: number, roots: readonly Root[]): Thread {
    const { name, isFirst, since } = this.#options;
    const pauses = this.#tracker.pauses.map(([from, to]): Interval => [
      round(timeOrigin + from),
      round(timeOrigin + to),
    ]);
    const started = round(timeOrigin + since);
    const files = new Set(roots.flatMap(nodesUnder).flatMap(({ file }) => file || []));
    return {
      ...{ name, folder: workingFolder(), isFirst, started, wall, account: this.#account(), pauses },
      sources: Array.from(files, (file) => [file, this.#sources.digestAsLoaded(file, started)]),
      samples: this.#sampled.read(),
    };
  }

  #account(): Account {
    const { slept } = this.#tracker;
    const { parts, libraries, loading } = this.#running;
    const { since, setUpSince } = this.#options;
    const weaving = Math.min(this.#wovenBefore, setUpSince - since);
    const isServer = this.#requests.groups.size > 0;
    const rounded = (amounts: Amount[]): Amount[] =>
      mergeAmounts(amounts).map(([name, amount]) => [name, round(amount)]);
    return {
      waiting: round(slept.waiting + parts.blocked + (isServer ? 0 : slept.whileServing)),
      idle: round(slept.idle + (isServer ? slept.whileServing : 0)),
      loading: rounded([...loading, ["ts-around", slept.loading + weaving], ["node", setUpSince - since - weaving]]),
      libraries: rounded([...libraries]),
      own: round(parts.own),
      overhead: round(parts.overhead),
      unexplained: round(parts.unexplained),
    };
  }

  #roots(wall: number): Root[] {
    const { root, program, current } = this.#tracker;
    const requests = Array.from(this.#requests.groups, ([name, { tallies, count, duration }]) =>
      toRoot(tallies, root, { kind: "request", name, count, duration }),
    );
    // The calls that lead up to `process.exit` are open too, but they are the program itself.
    const leftOpen = [...program.tallies.byPath].filter(
      ([it, { open, waitedFor, totalWaiting }]) =>
        open > 0 && it.parent === root && !current.path.find(it.place) && waitedFor <= totalWaiting / 2,
    );
    const isLeftOpen = (node: CallNode): boolean =>
      leftOpen.some(([{ place }]) => place.file === node.file && place.line === node.line && place.text === node.text);

    let rest = toRoot(program.tallies, root, { kind: "program", name: "", count: 1, duration: wall });
    if (!this.#options.isFirst) rest = withoutPauses(rest);
    return [...requests, ...splitBackground(rest, isLeftOpen, requests.length > 0)];
  }

  #listLacks(roots: readonly Root[]): string[] {
    const isOver = (share: number, chosen: readonly Root[], timeOf: (node: CallNode) => number): boolean =>
      sum(chosen.flatMap(nodesUnder), timeOf) > sum(chosen, ({ total }) => total) * share;
    const unmapped = (it: CallNode): number =>
      it.kind === "line" && this.#sources.unmapped.has(it.file) ? selfOf(it) : 0;
    const unplaced = (it: CallNode): number => (it.kind === "unplaced" ? it.waiting : 0);
    const holding = roots.filter((root) => holdsUp(root, roots));
    return [
      ...this.#lacks,
      ...explainSentText(this.#calls.sentWovenText),
      ...(isOver(0.05, roots, unmapped) ? [UNMAPPED] : []),
      ...(this.#sites.isNarrowed && isOver(0.5, holding, unplaced) ? [NARROWED] : []),
    ];
  }
}

function explainSentText(sender: RecordedPlace | undefined): string[] {
  if (!sender) return [];
  const place = `${path.relative(workingFolder(), sender.file)}:${sender.line}`;
  return [`${place} sent a woven function elsewhere as text. Put // @nowrap above that function.`];
}

/** A worker that has nothing to do holds nobody up. */
function withoutPauses(root: Root): Root {
  const pause = root.children.find(({ kind, waiting }) => kind === "unplaced" && waiting > 0);
  const children = root.children.filter((node) => node !== pause);
  return { ...root, total: round(root.total - (pause?.total ?? 0)), children };
}
