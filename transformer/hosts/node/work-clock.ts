// How long the loader has worked. The profile asks, so that it does not take that time for a wait of the program's.
const [TOTAL, SINCE] = [0, 1];

/** The same in every thread. */
const now = (): number => Number(process.hrtime.bigint()) / 1e6;

export class WorkClock {
  #tasks = 0;

  /** Threads share the cells: the milliseconds of the work that is done, and when the work in hand began. */
  constructor(
    readonly cells: Float64Array = new Float64Array(new SharedArrayBuffer(2 * Float64Array.BYTES_PER_ELEMENT)),
  ) {}

  read(): number {
    const { [TOTAL]: total = 0, [SINCE]: since = 0 } = this.cells;
    return since === 0 ? total : total + now() - since;
  }

  /** Returns what ends the task. Tasks can overlap. */
  begin(): () => void {
    if (this.#tasks++ === 0) this.cells[SINCE] = now();
    return () => {
      if (--this.#tasks === 0) this.cells.set([this.read(), 0]);
    };
  }
}
