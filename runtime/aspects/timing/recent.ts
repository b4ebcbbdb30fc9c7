/** The last few numbers of a series. */
export class Recent {
  readonly #values: number[] = [];
  readonly #size: number;
  #next = 0;

  constructor(size: number) {
    this.#size = size;
  }

  add(value: number): void {
    if (this.#size === 0) return;
    this.#values[this.#next] = value;
    if (++this.#next === this.#size) this.#next = 0;
  }

  /** Oldest first. */
  list(): number[] {
    return [...this.#values.slice(this.#next), ...this.#values.slice(0, this.#next)];
  }
}
