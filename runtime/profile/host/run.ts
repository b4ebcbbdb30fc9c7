// How the threads of a run come to one profile. The first leads. Each other one leaves a snapshot in the run's folder,
// and until then a mark there, so that the leader can ask for it, wait for it, or say that it is missing.
import { canInterrupt, hearInterrupts, interruptWorkers } from "./busy-workers.js";
import { isAlive } from "./claims.js";
import { BroadcastChannel, fs, hostProcess, isMainThread, now, path, sleep, threadName, Worker } from "./node.js";
import { runFolderOf } from "./run-folders.js";

export const RUN_VARIABLE = "TS_AROUND_RUN";

const LEADER_MARK = "leader";
const CHANNEL = "ts-around.profile";
/** A thread that is free hears a request within this time, and a process hears the Ctrl-C that the leader heard. */
const ANSWER_MS = { thread: 30, process: 300 };
/** Only native code keeps an interrupted thread from answering. */
const INTERRUPT_MS = 200;
const WRITING_MS = 2000;

export class Run {
  readonly folder: string;
  readonly isLeader: boolean;
  /** In a worker, those that it has started. They end with it, and its siblings go on. */
  readonly #startedHere = new Set<string>();

  /** Throws where there is no temporary folder to write to. A test run has a folder, but no leader. */
  constructor(testRunnerPid: number | undefined) {
    const inherited = testRunnerPid === undefined ? process.env[RUN_VARIABLE] : undefined;
    const isInherited = inherited !== undefined && isAlive(path.basename(inherited)) && fs.existsSync(inherited);
    this.folder = isInherited ? inherited : runFolderOf(testRunnerPid ?? hostProcess.pid);
    this.isLeader = !isInherited && isMainThread && testRunnerPid === undefined;
    fs.mkdirSync(this.folder, { recursive: true });
    process.env[RUN_VARIABLE] = this.folder;
    if (testRunnerPid === undefined)
      fs.writeFileSync(this.#mark(this.isLeader ? LEADER_MARK : `${threadName}.running`), "");
  }

  /** Whether a leader is still to print what this thread has left. */
  get isLed(): boolean {
    return !this.isLeader && fs.existsSync(this.#mark(LEADER_MARK)) && isAlive(path.basename(this.folder));
  }

  /** A worker that is terminated, or whose process ends, has no `exit` event, so it is asked to deliver before. */
  serveWorkers(deliver: () => void): void {
    if (!isMainThread) {
      const channel = new BroadcastChannel(CHANNEL);
      channel.onmessage = ({ data }) => {
        if (data === threadName) deliver();
      };
      channel.unref();
      hearInterrupts(deliver);
      hostProcess.on("worker", ({ threadId }) => this.#startedHere.add(`${hostProcess.pid}-${threadId}`));
    }
    const collect = (threadId: number): void => void this.#collect([`${hostProcess.pid}-${threadId}`], false);
    // eslint-disable-next-line @typescript-eslint/unbound-method
    const { terminate: original } = Worker.prototype;
    Worker.prototype.terminate = function terminate(...args) {
      collect(this.threadId);
      return original.apply(this, args);
    };
  }

  /** For any thread but the leader. */
  whileDelivering(task: () => void): void {
    try {
      fs.writeFileSync(this.#mark(`${threadName}.writing`), "");
    } catch {
      // A later run has cleared the folder away, so nobody is waiting.
    }
    try {
      task();
    } finally {
      for (const state of ["running", "writing"]) fs.rmSync(this.#mark(`${threadName}.${state}`), { force: true });
    }
  }

  /** Has the workers that end with this thread deliver. The leader also waits for other processes, and learns how many are missing. */
  gather(isKilled: boolean): number {
    const marks = fs.readdirSync(this.folder).filter((name) => name.endsWith(".running"));
    const names = marks.map((name) => path.parse(name).name).filter((name) => name !== threadName);
    const endsWithThis = (name: string): boolean => (isMainThread ? isOwnWorker(name) : this.#startedHere.has(name));
    const missing = this.#collect(this.isLeader ? names : names.filter(endsWithThis), isKilled);
    if (this.isLeader) fs.rmSync(this.#mark(LEADER_MARK), { force: true });
    return missing.length;
  }

  /** Returns the threads that have not delivered. */
  #collect(names: readonly string[], isKilled: boolean): string[] {
    const running = names.filter((name) => this.#is(name, "running"));
    if (running.some(isOwnWorker)) {
      const channel = new BroadcastChannel(CHANNEL);
      for (const name of running) channel.postMessage(name);
      channel.close();
    }
    const silent = this.#await(running, (name) => ANSWER_MS[isOwnWorker(name) ? "thread" : "process"]);
    const busy = silent.filter((name) => isOwnWorker(name) && canInterrupt(threadIdIn(name), isKilled));
    if (busy.length > 0) interruptWorkers(isKilled, (interrupt) => this.#await(busy, () => INTERRUPT_MS, interrupt));
    return silent.filter((name) => this.#is(name, "running"));
  }

  /** Returns those that have not delivered in their time. */
  #await(names: readonly string[], patienceFor: (name: string) => number, ask?: (threadId: number) => void): string[] {
    const start = now();
    const mayYetDeliver = (name: string): boolean => {
      const isWriting = this.#is(name, "writing");
      if (now() - start >= (isWriting ? WRITING_MS : patienceFor(name))) return false;
      if (!this.#is(name, "running") || !isAlive(String(parseInt(name)))) return false;
      if (!isWriting) ask?.(threadIdIn(name));
      return true;
    };
    while (names.filter(mayYetDeliver).length > 0) sleep(2);
    return names.filter((name) => this.#is(name, "running"));
  }

  #is(name: string, state: "running" | "writing"): boolean {
    return fs.existsSync(this.#mark(`${name}.${state}`));
  }

  #mark(name: string): string {
    return path.join(this.folder, name);
  }
}

function isOwnWorker(name: string): boolean {
  return name.startsWith(`${hostProcess.pid}-`);
}

function threadIdIn(name: string): number {
  return Number(name.split("-")[1]);
}
