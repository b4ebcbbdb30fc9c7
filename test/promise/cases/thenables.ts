import { ripen, same, wilt } from "garden";
import { log, onUnhandledRejection, pause, prove, step } from "probe";

/** Like a query builder: it runs each time that `then` is called. */
function lazyQuery() {
  return { runs: 0, then(resolve: (rows: string) => void) { resolve(`run ${++this.runs}`); } };
}

class Ticket extends Promise<string> {
  thens = 0;
  stub() { return "stub"; }
  then<A, B>(...handlers: Parameters<Promise<string>["then"]>): Promise<A | B> {
    this.thens++;
    return super.then(...handlers) as Promise<A | B>;
  }
}

prove("a lazy thenable starts only when it is awaited, and once", "same same", async () => {
  const query = same(lazyQuery());
  await pause();
  log(query.runs, await same(query), query.runs);
});

prove("a then getter is not read until the caller does", "same same", async () => {
  const guarded = { get then() { return step("then", (resolve: (value: number) => void) => resolve(1)); } };
  log(same(guarded) === guarded);
  log(await same(guarded));
});

prove("a promise subclass keeps its class and its methods", "same same", async () => {
  const ticket = same(new Ticket((resolve) => resolve("seat")));
  log(ticket instanceof Ticket, ticket.stub(), ticket.thens);
  log(await same(ticket), ticket.thens);
});

prove("a promise with properties keeps them", "same", () => {
  const job = Object.assign(Promise.resolve(), { id: 7 });
  log(same(job) === job);
});

prove("a frozen promise stays frozen", "same", () => {
  log(Object.isFrozen(same(Object.freeze(Promise.resolve()))));
});

prove("return calls a promise's own then, and await does not", "same same same", async () => {
  const patched = Promise.resolve("value");
  patched.then = (...handlers) => step("own then", Promise.prototype.then.apply(patched, handlers) as never);
  log(await same(patched));
  log(await (async () => same(patched))());
  log(await (async () => { return same(patched); })());
});

prove("a dropped rejection is reported, and a handled one is not", "wilt wilt wilt", async () => {
  const stop = onUnhandledRejection((reason) => log("unhandled", reason));
  wilt("caught").catch(() => {});
  try { await wilt("awaited"); } catch (error) { log(error); }
  void wilt("dropped");
  await pause();
  stop();
});

prove("a thenable that only decides what is awaited stays idle", "same same same", async () => {
  const query = lazyQuery();
  log(await (same<unknown>(query) ? 1 : 2), await (same<unknown>(query) && 3), await (same(query), 4), query.runs);
});

prove("a thenable that is awaited through an operator runs once", "same same same", async () => {
  const query = lazyQuery();
  log(await (same(query) ?? 1), await (same(query) || 2), await (query.runs ? same(query) : 3), query.runs);
});

prove("a returned thenable runs once", "same same same", async () => {
  const query = lazyQuery();
  async function* stream() { yield same(query); }
  log(await (async () => same(query))(), await (async () => { return same(query); })(), await stream().next());
});

prove("a returned thenable stays idle if the return is overruled", "same same", async () => {
  const query = lazyQuery();
  async function overruled() {
    try { return same(query); } finally { return "finally"; }
  }
  async function closing() {
    const once: Iterable<number> = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return(): never { throw "closing"; } }) };
    for (const _ of once) return same(query);
  }
  log(await overruled(), await closing().catch((error) => error));
  await pause();
  log(query.runs);
});

prove("a thenable that a plain function or generator hands on stays idle", "same same same", async () => {
  const query = lazyQuery();
  function* stream() { yield same(query); }
  log((() => same(query))() === query, stream().next().value === query);
  await (async () => { (() => { return same(query); })(); })();
  await pause();
  log(query.runs);
});

prove("a promise gives its value to then and to await", "ripen ripen", async () => {
  log(await ripen(1).then((value) => value + 1), await ripen(2));
});
