import { Buffer, fs } from "../host/node.js";

const OPENING = '{"displayTimeUnit":"ms","traceEvents":[';
const FLUSH_AT = 1 << 16;

/** Streams trace events to a file that is whole JSON after every flush, so that a killed program leaves a trace too. */
export class TraceFile {
  readonly path: string;
  /** Why writing stopped, if it did. */
  failure: Error | undefined;
  readonly #descriptor: number;
  /** Where the events end, and the ending that the next flush writes over begins. */
  #position = 0;
  #pending = OPENING;
  #separator = "\n";
  #isClosed = false;

  constructor(path: string) {
    this.path = path;
    this.#descriptor = fs.openSync(path, "w");
    this.#flush({ complete: false });
  }

  add(event: object): void {
    if (this.failure || this.#isClosed) return;
    this.#pending += this.#separator + JSON.stringify(event);
    this.#separator = ",\n";
    if (this.#pending.length >= FLUSH_AT) this.#flush({ complete: false });
  }

  close(facts: object): void {
    if (!this.failure) this.#flush({ complete: true, ...facts });
    this.#isClosed = true;
    this.#attempt(() => fs.closeSync(this.#descriptor));
  }

  #flush(facts: object): void {
    const events = this.#pending;
    const ending = `\n],"otherData":${JSON.stringify(facts)}}\n`;
    if (this.#attempt(() => this.#writeEnd(events + ending))) {
      this.#position += Buffer.byteLength(events);
      this.#pending = "";
    } else if (this.#position > 0) {
      // The disk is full. What was written before can still be opened.
      this.#attempt(() => this.#writeEnd("]}"));
    }
  }

  #writeEnd(text: string): void {
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.#descriptor, bytes, done, bytes.length - done, this.#position + done);
    }
    fs.ftruncateSync(this.#descriptor, this.#position + bytes.length);
  }

  #attempt(task: () => void): boolean {
    try {
      task();
      return true;
    } catch (error) {
      this.failure ??= error as Error;
      return false;
    }
  }
}
