/** The last few numbers of a series. */
export class Recent {
  readonly #values: number[] = [];
  readonly #size: number;
  #next = 0;
  #count = 0;

  constructor(size: number) {
    this.#size = size;
  }

  add(value: number): void {
    if (this.#size > 0) this.#values[this.#next] = value;
    if (++this.#next >= this.#size) this.#next = 0;
    this.#count++;
  }

  /** Does nothing if that number has been forgotten. */
  replace(place: number, value: number): void {
    if (place >= this.#count - this.#size) this.#values[place % this.#size] = value;
  }

  /** The place, in the whole series, of the number that was added last. */
  get last(): number {
    return this.#count - 1;
  }

  /** Oldest first. */
  list(): number[] {
    return [...this.#values.slice(this.#next), ...this.#values.slice(0, this.#next)];
  }
}
