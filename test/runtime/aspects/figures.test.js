// A call is charged for the work that it started, and has failed if its consumer got an error.
import { EventEmitter, once } from "node:events";
import http from "node:http";
import { PassThrough, Readable, Stream, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import test from "ava";
import { advise } from "ts-around";
import { logging, timing } from "ts-around/aspects";
import { adviseDuring, site, stopClock } from "../../support/calls.js";
import { call, createLibrary, drain, turn } from "../../support/results.js";

const AWAITED = { awaited: true };
const ignore = () => {};
/** A call that gives the value. */
const give = (value, options, ...args) => call({ make: () => value }, "make", options, ...args);
const endless = () =>
  new Readable({
    read() {
      setImmediate(() => this.push("x"));
    },
  });

async function live(stream, pass) {
  pass(100);
  stream.end().resume();
  await finished(stream);
}

function observable(pass, last) {
  return {
    "@@observable": ignore,
    subscribe(observer) {
      const timer = setImmediate(() => (pass(100), observer.next?.(1), last && observer[last](new Error("down"))));
      return { unsubscribe: () => clearImmediate(timer) };
    },
  };
}

function query(pass, last) {
  const emitter = new EventEmitter();
  setImmediate(() => (pass(100), emitter.emit("row"), last && emitter.emit(last, new Error("down"))));
  return emitter;
}

async function cutResponse(pass) {
  const server = http.createServer((_, response) => response.write("half", () => (pass(100), response.destroy())));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const [response] = await once(call(http, "get", {}, `http://127.0.0.1:${server.address().port}`), "response");
  await text(response).catch(ignore);
  server.close();
}

/** Each is held against `calls errors total unmeasured`. */
const PROGRAMS = {
  "a getter of a stream": [
    (pass) =>
      live(
        call(
          {
            inner: { args: [new PassThrough()] },
            get() {
              return this.inner.args[0];
            },
          },
          "get",
        ),
        pass,
      ),
    "1 0 0 0",
  ],
  "a getter of a stream, on each of its calls": [
    async (pass) => {
      const get = site("it.get");
      for (let i = 0; i < 3; i++)
        await live(
          get({
            stream: new PassThrough(),
            get() {
              return this.stream;
            },
          }),
          pass,
        );
    },
    "3 0 0 0",
  ],
  "a getter of a hidden stream that is being read": [(pass) => live(give(new PassThrough().resume()), pass), "1 0 0 0"],
  "a stream from within an argument": [
    (pass) => ((stream) => live(give(stream, {}, { stream }), pass))(new PassThrough()),
    "1 0 0 0",
  ],
  "a getter of an iterator": [
    (pass) =>
      drain(
        call(
          {
            pages: createLibrary(pass).pages(),
            get() {
              return this.pages;
            },
          },
          "get",
        ),
      ),
    "1 0 0 0",
  ],
  "a getter of a lazy query": [
    (pass) =>
      call(
        {
          query: createLibrary(pass).select(),
          get() {
            return this.query;
          },
        },
        "get",
      ).then(ignore),
    "1 0 0 0",
  ],
  "a stream that the call makes and keeps": [
    async (pass) => {
      const open = site("it.open");
      const client = {
        open() {
          return (this.last = new PassThrough());
        },
      };
      for (let i = 0; i < 2; i++) await live(open(client), pass);
    },
    "2 0 200 0",
  ],

  "a stream that is destroyed under its reader": [
    () =>
      drain(
        give(
          new Readable({
            read() {
              this.destroy();
            },
          }),
        ),
      ).catch(ignore),
    "1 1 0 0",
  ],
  "a stream that is destroyed with writes pending": [
    () =>
      void give(new Writable({ write: ignore }))
        .end("x")
        .destroy(),
    "1 1 0 0",
  ],
  "a stream whose reader has had enough": [
    () =>
      once(
        give(endless()).on("data", function () {
          this.destroy();
        }),
        "close",
      ),
    "1 0 0 0",
  ],
  "a stream whose loop is left": [() => drain(give(endless()), () => "break"), "1 0 0 0"],
  "a stream that is closed unread": [() => void give(endless()).destroy(), "1 0 0 0"],
  "a request whose response is cut": [cutResponse, "1 1 100 0"],
  "a response that only inherits from Stream": [() => give(Promise.resolve(new Stream()), AWAITED), "1 0 0 0"],

  "an Observable, for each subscription": [
    async (pass) => {
      const source = give(observable(pass, "complete"));
      for (let i = 0; i < 2; i++) await new Promise((complete) => source.subscribe({ complete }));
    },
    "1 0 200 0",
  ],
  "an Observable that fails": [
    (pass) => new Promise((error) => give(observable(pass, "error")).subscribe({ error })),
    "1 1 100 0",
  ],
  "an Observable that is left": [
    async (pass) => {
      const subscription = give(observable(pass)).subscribe({ next: () => subscription.unsubscribe() });
      await turn();
      pass(100);
    },
    "1 0 100 0",
  ],
  "a query that is an emitter": [(pass) => once(give(query(pass, "end")), "end"), "1 0 100 0"],
  "a query that emits an error": [(pass) => once(give(query(pass, "error")), "end").catch(ignore), "1 1 100 0"],
  "a query that never says that it has ended": [(pass) => once(give(query(pass)), "row"), "1 0 0 1"],
  "an emitter that nobody listens to": [(pass) => void give(query(pass, "end")).on("error", ignore), "1 0 0 0"],
  "a client that is an emitter": [
    (pass) => once(call({ createClient: () => query(pass, "end") }, "createClient"), "end"),
    "1 0 0 0",
  ],
  "an iterable that is read through tee": [
    (pass) => {
      const { pages } = createLibrary(pass);
      const events = { __proto__: { tee: () => [pages(), pages()], [Symbol.asyncIterator]: pages } };
      return drain(give(events).tee()[0]);
    },
    "1 0 0 1",
  ],
  "a lazy promise that is read with its response": [
    (pass) => give({ __proto__: { then: ignore, withResponse: async () => pass(100) } }).withResponse(),
    "1 0 0 1",
  ],

  "a Proxy in the middle of a chain": [() => give(new Proxy({}, {}), { link: true }), "1 0 0 0"],
  "a Proxy that is dropped": [() => void give(new Proxy({}, {}), { dropped: true }), "1 0 0 0"],
  "a framework's instance, which is a thenable": [
    () =>
      void call(
        {
          get then() {
            return ignore;
          },
          use() {
            return this;
          },
        },
        "use",
        { dropped: true },
      ),
    "1 0 0 0",
  ],
};

for (const [title, [program, expected]] of Object.entries(PROGRAMS)) {
  test.serial(title, async (t) => {
    const timer = adviseDuring(t, "pantry", timing());
    await program(stopClock(t));
    for (let i = 0; i < 3; i++) await turn();
    t.deepEqual(
      timer.stats().map((it) => `${it.calls} ${it.errors} ${it.total} ${it.unmeasured}`),
      [expected],
    );
  });
}

test.serial("a result whose every trap throws, but for `then`, fails no call", async (t) => {
  const refuse = (_, key) => {
    if (key !== "then") throw new Error("not allowed");
  };
  const strict = new Proxy({}, new Proxy({}, { get: () => refuse }));
  const timer = adviseDuring(t, "pantry", timing());
  adviseDuring(t, "pantry", logging({ logger: ignore }));
  const values = [strict, { __proto__: strict }];
  for (const value of values) {
    for (const options of [{}, AWAITED, { dropped: true }]) {
      t.true((await give(value, options)) === value);
      t.true((await give(Promise.resolve(value), options)) === value);
    }
  }
  t.like(timer.stats(), [{ calls: 12, errors: 0 }]);
});

test.serial("an order that is no number is refused", (t) => {
  t.throws(() => advise("pantry", { order: "1", before: ignore }), { message: /expected a number as order, got 1/ });
  t.throws(() => timing({ order: NaN }), { message: /^timing: expected a number as order/ });
});
