import { allAre, testSites } from "../../../support/tables.js";

const TYPES = `
type Callback<T> = (err?: Error | null, result?: T) => void;
interface Finished { (problem: RangeError | null): void }
interface Subscription { unsubscribe(): void }
export class Store {
  constructor(path?: string, callback?: Callback<void>);
  query(text: string): Promise<number>;
  query(text: string, callback: (err: Error, result: number) => void): void;
  query(text: string, values: unknown[], callback: (err: Error, result: number) => void): void;
  connect(callback: ((err: Error) => void) | ((err: null, store: Store) => void)): void;
  end(callback: (err: Error) => void): void;
  get(key: string, callback?: Callback<string>): Promise<string>;
  del(...args: [...keys: string[], callback: Callback<number>]): Promise<number>;
  del(...args: [...keys: string[]]): Promise<number>;
  send(command: object, cb: (err: any, data?: object) => void): void;
  flush(fn: Finished): void;
  save: (this: Store, onDone: Callback<void>) => void;
  run(sql: string, callback?: (this: Store, err: Error | null) => void): this;
  run(sql: string, ...params: unknown[]): this;
  each(sql: string, callback?: Callback<object>, complete?: Callback<number>): this;
  rows(sql: string, callback: Callback<object>, complete?: Callback<number>): void;
  eachPage(callback: Callback<object>): void;
  either(kind: "one", callback: Callback<object>): void;
  either(kind: "many", listener: Callback<object>): void;

  on(event: string, callback: Callback<object>): void;
  removeChangeListener(callback: Callback<object>): void;
  psubscribe(pattern: string, callback: Callback<object>): void;
  watchQuery(callback: Callback<object>): void;
  onError(callback: (err: Error) => void): void;
  fail(callback: (err: Error) => void): void;
  otherwise(callback: (err: Error) => void): this;
  use(fn: (err: any, request: object, response: object, next: () => void) => void): void;
  setErrorHandler(fn: (error: Error, request: object) => void): void;
  changes(callback: Callback<object>): () => void;
  live(callback: Callback<object>): Subscription;
  tap(fn: Callback<object>): this;
  locate(found: () => void, errorCallback: (error: Error | null) => void): void;
  retry(notify: (error: Error, attempt: number) => void): void;
  retryIf(callback: (error: Error | null) => boolean): void;
  map(callback: (x: unknown) => void): void;
  spread(callback: (...args: any[]) => void): void;
  keep<T>(callback: T): void;
}`;

const BUILT_IN = ["child_process", "crypto", "dns", "events", "fs", "net", "stream", "util", "zlib"];

const settings = {
  plugin: { wrap: ["store", "globalThis", ...BUILT_IN.map((name) => `node:${name}`)] },
  compilerOptions: { types: ["node"] },
  files: {
    "node_modules/store/package.json": { name: "store", types: "index.d.ts" },
    "node_modules/store/index.d.ts": TYPES,
  },
  prelude: `import { execFile } from "node:child_process";
    import crypto from "node:crypto";
    import dns from "node:dns";
    import fs from "node:fs";
    import type { Server } from "node:net";
    import { type Duplex, pipeline } from "node:stream";
    import { promisify } from "node:util";
    import zlib from "node:zlib";
    import { Store } from "store";
    declare const store: Store, spare: Store | undefined, server: Server, duplex: Duplex, promise: Promise<number>;
    declare const done: (error?: Error | null) => void, maybe: typeof done | undefined, untyped: any, keys: string[];`,
};

const describe = (sites) => sites.map(({ takesCallback }) => takesCallback).join();

testSites("a callback is told from a listener by the callee's types", settings, describe, {
  ...allAre("true", [
    `fs.readFile("a", "utf8", (error, text) => {})`,
    `fs.readFile("a", () => {})`,
    `fs.unlink("a", done)`,
    `fs.unlink("a", untyped)`,
    `fs.stat.call(fs, "a", {}, done)`,
    `fs.unlink.apply(fs, ["a", done])`,
    `fs[untyped as "unlink" | "rmdir"]("a", done)`,
    `duplex.write("a", done)`,
    `server.close(done)`,
    `zlib.gzip("a", done)`,
    `crypto.randomBytes(1, done)`,
    `dns.lookup("a", done)`,
    `execFile("a", ["b"], done)`,
    `pipeline(duplex, duplex, done)`,
    `pipeline([duplex, duplex], done)`,
    `pipeline(duplex, duplex, duplex, duplex, duplex, duplex, duplex, duplex, done)`,
    `new Store("a", done)`,
    `store.query("a", done)`,
    `store.query("a", [], function () {})`,
    `store.connect(done)`,
    `store.end(done)`,
    `store.get("a", maybe)`,
    `spare?.get("a", done)`,
    `store.del("a", "b", done)`,
    `store.del(...keys, done)`,
    `store.send({}, done)`,
    `store.flush(done)`,
    `store.save(done)`,
    `store.run("a", done)`,
    `store.each("a", done, done)`,
    `store.either("one", done)`,
  ]),
  ...allAre("false", [
    ...["on", "once", "off", "addListener", "removeListener"].map((name) => `server.${name}("error", done)`),
    `(untyped as EventTarget).addEventListener("error", (error) => {})`,
    `process.setUncaughtExceptionCaptureCallback(done)`,
    `fs.watch("a", () => {})`,
    `promise.catch(done)`,
    `promise.then(() => {}, done)`,
    `promisify(fs.unlink)`,
    `(untyped as Error[]).forEach(done)`,
    `setTimeout(done)`,
    `duplex.write(keys[0])`,
    `store.get("a", undefined)`,
    `store.del("a", keys[0]!)`,
    `store.del(...keys)`,
    `store.run("a", keys)`,
    `store.each("a", done)`,
    `store.rows("a", done)`,
    `store.either("many", done)`,
    `store.either.call(store, "many", done)`,
    `store.on("a", done)`,
    `store.psubscribe("a", done)`,
    `store.locate(done, done)`,
    `store.retryIf(() => true)`,
    `store.map((error: unknown) => {})`,
    ...`eachPage removeChangeListener watchQuery onError fail otherwise use setErrorHandler changes live tap retry spread keep`
      .split(" ")
      .map((name) => `store.${name}(done)`),
  ]),
});
