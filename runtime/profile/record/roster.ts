// A list of things that come and go with every call. V8 links the outgrown tables of a `Set` to one another, and so
// keeps whole requests alive until its next full collection.

export class Entry<Item> {
  previous: Entry<Item> | undefined;
  next: Entry<Item> | undefined;

  constructor(readonly item: Item) {}
}

/** Oldest first. */
export class Roster<Item> {
  #first: Entry<Item> | undefined;
  #last: Entry<Item> | undefined;

  get oldest(): Item | undefined {
    return this.#first?.item;
  }

  add(item: Item): Entry<Item> {
    const entry = new Entry(item);
    entry.previous = this.#last;
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    return (this.#last = entry);
  }

  has(entry: Entry<Item>): boolean {
    return entry.previous !== undefined || entry === this.#first;
  }

  /** Returns whether it was there. */
  delete(entry: Entry<Item>): boolean {
    if (!this.has(entry)) return false;
    const { previous, next } = entry;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    entry.previous = entry.next = undefined;
    return true;
  }

  findLast(test: (item: Item) => boolean): Item | undefined {
    let entry = this.#last;
    while (entry && !test(entry.item)) entry = entry.previous;
    return entry?.item;
  }

  entries(): Entry<Item>[] {
    const entries = [];
    for (let entry = this.#first; entry; entry = entry.next) entries.push(entry);
    return entries;
  }
}
