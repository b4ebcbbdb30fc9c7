// A session for hosts that start anew for each run, or in many processes. While nothing has changed, its answers come
// from the disk, and no compiler is loaded.
import { findCompiler } from "../../compiler/load.js";
import { isSwitchedOff } from "../../options/options.js";
import { lazy, memoize } from "../../shared/memoize.js";
import { type BundlerOptions, locateConfig } from "../session/options.js";
import { Session } from "../session/session.js";
import { CacheFolder, digest } from "./folder.js";
import { listInputs } from "./inputs.js";
import { type Input, stampOf } from "./stamps.js";

export interface WovenFile {
  /** None for a file without sites. The types are still in `code`, and `map` is JSON. */
  readonly woven?: { readonly code: string; readonly map: string } | undefined;
  readonly warnings: readonly string[];
}

/** The inputs of the open programs, as they were when those were read. */
type State = readonly (readonly [...Input, stamp: string])[];

interface Answer<Value> {
  /** The name of the state that it holds for. */
  readonly state: string;
  readonly question: string;
  readonly value: Value;
}

const STATE = "state-";

export class CachedSession {
  readonly #session: Session;
  readonly #folder: () => CacheFolder;
  #isCurrent = memoize((state: string) => this.#check(state));
  /** The state that this process has noted, for as long as it has the same programs open. */
  #noted: { readonly opened: readonly unknown[]; readonly state: string | undefined } | undefined;

  constructor(root: string, options: BundlerOptions = {}) {
    this.#session = new Session(options);
    this.#session.root = root;
    this.#folder = lazy(() => {
      const configFile = locateConfig(root, options.tsconfig);
      // Warnings name their files from the current directory.
      const key = [configFile, options, isSwitchedOff(), findCompiler(configFile).version, process.cwd()];
      return new CacheFolder(root, key);
    });
  }

  /** Throws a `Mistake` rather than let a selected call pass unwoven. */
  weave(code: string, fileName: string): WovenFile {
    return this.#answer(fileName, code, () => {
      const { edit, warnings } = this.#session.weave(code, fileName);
      const map = edit?.generateMap({ hires: "boundary", source: fileName, includeContent: true });
      return { woven: edit && { code: edit.toString(), map: String(map) }, warnings };
    });
  }

  /** The warnings of the project that a file is part of. */
  projectWarnings(fileName: string): readonly string[] {
    return this.#answer(`project of ${fileName}`, "", () => {
      this.#session.inputsOf(fileName);
      return this.#session.projectWarnings();
    });
  }

  /** For a host that outlives a save: looks at the disk again. */
  catchUp(): void {
    this.#isCurrent = memoize((state: string) => this.#check(state));
    const state = this.#noted?.state;
    if (state === undefined || !this.#isCurrent(state)) this.#session.forget();
  }

  close(): void {
    this.#session.close();
  }

  #answer<Value>(subject: string, text: string, compute: () => Value): Value {
    const [name, question] = [digest(subject), digest(text)];
    const known = this.#folder().read(name) as Answer<Value> | undefined;
    if (known?.question === question && this.#isCurrent(known.state)) return known.value;

    const value = compute();
    const state = this.#noteState();
    if (state !== undefined) this.#folder().write(name, { state, question, value } satisfies Answer<Value>);
    return value;
  }

  #check(name: string): boolean {
    const state = this.#folder().read(name) as State | undefined;
    return state?.every(([kind, path, stamp]) => stampOf([kind, path]) === stamp) ?? false;
  }

  #noteState(): string | undefined {
    const { opened } = this.#session;
    const before = this.#noted?.opened;
    if (before?.length !== opened.length || opened.some((project) => !before.includes(project))) {
      this.#noted = { opened, state: opened.length > 0 ? this.#writeState() : undefined };
    }
    return this.#noted?.state;
  }

  #writeState(): string | undefined {
    const projects = this.#session.opened.map(({ weaver }) => weaver.project);
    const inputs = listInputs(projects, this.#session.configFiles);
    const state: State = inputs.map((input) => [...input, stampOf(input)]);
    // The stamp of a file that was saved meanwhile would vouch for a text that the program does not have.
    if (inputs.some(([kind, path]) => kind === "file" && this.#session.isSavedSinceRead(path))) return undefined;

    const folder = this.#folder();
    const name = STATE + digest(state);
    for (const old of folder.names()) {
      if (old.startsWith(STATE) && old !== name && !this.#isCurrent(old)) folder.remove(old);
    }
    folder.write(name, state);
    return name;
  }
}
