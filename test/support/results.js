// A library whose work goes on after its calls return, on a clock that only its work moves.
import { Readable } from "node:stream";
import { site } from "./calls.js";

export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** Each piece of work takes 100 ms, and is noted in `log`. With `fails`, the last piece does. */
export function createLibrary(pass = () => {}, log = []) {
  async function work(fails) {
    log.push("work");
    await turn();
    pass(100);
    if (fails) throw new Error("refused");
    return "rows";
  }

  class Query {
    #fails;
    constructor(fails) {
      this.#fails = fails;
    }
    where() {
      return this;
    }
    limit() {
      return new Query(this.#fails);
    }
    async execute() {
      return await this;
    }
    catch(onError) {
      return this.then(undefined, onError);
    }
    then(onValue, onError) {
      return work(this.#fails).then(onValue, onError);
    }
  }

  class Receipt extends Promise {
    id = 1;
  }

  /** It wraps a promise, and lends its own properties to the one that `json` makes. */
  class Order {
    #promise;
    constructor(fails) {
      this.#promise = work(fails);
    }
    then(onValue, onError) {
      return this.#promise.then(onValue, onError);
    }
    catch(onError) {
      return this.#promise.catch(onError);
    }
    json() {
      return Object.defineProperties(Promise.resolve(this), Object.getOwnPropertyDescriptors(this));
    }
  }

  async function* pages(fails) {
    try {
      yield await work();
      yield await work(fails);
    } finally {
      log.push("closed");
    }
  }

  return {
    Query,
    select: (fails) => new Query(fails),
    frozen: (fails) => Object.freeze(new Query(fails)),
    proxy: (fails) =>
      new Proxy(
        {},
        {
          has: () => true,
          get: (_, key) => (key === "then" ? Query.prototype.then.bind(new Query(fails)) : undefined),
        },
      ),
    pay: (fails) => new Receipt((resolve, reject) => work(fails).then(resolve, reject)),
    request: (fails) => Object.assign(work(fails), { cancel() {} }),
    order: (fails) => new Order(fails),
    pages,
    subscribe: async (fails) => ({ [Symbol.asyncIterator]: () => pages(fails) }),
    cursor(fails) {
      const iterator = pages(fails);
      return { next: () => "a row", [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
    },
    *rows(fails) {
      yield (pass(100), log.push("work"), "rows");
      pass(100);
      if (fails) throw new Error("refused");
      yield "rows";
    },
    download: (fails) => Readable.from(pages(fails)),
    webDownload: (fails) => ReadableStream.from(pages(fails)),
    load: (fails, done) => void work(fails).then((rows) => done(null, rows), done),
  };
}

/** A woven call of one member: `call(query, "where")`, or `call(query, "where", { awaited: true }, 1)`. */
export function call(target, member, options, ...args) {
  return site(`it.${member}`, options)(target, ...args);
}

export async function drain(iterable, onItem) {
  for await (const item of iterable) if ((await onItem?.(item)) === "break") break;
}
