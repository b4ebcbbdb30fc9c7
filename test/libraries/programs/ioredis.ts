import { Redis } from "ioredis"; // @wrap
import { DELAY, messageOf, runScenarios } from "./support/scenarios.js";

const redis = new Redis(process.env.REDIS_URL!);
const other = redis.duplicate();
await redis.mset({ "order:1": "tea", "order:2": "coffee" });
await other.ping();

const SECONDS = DELAY / 1000;

/** Blocks the connection, so that the next command waits for one piece. */
function stall(): void {
  // @nowrap
  void redis.blpop("empty", SECONDS);
}

await runScenarios({
  "awaited at the site": { pieces: 1, run: async () => await redis.blpop("empty", SECONDS) },
  "returned to unwoven code": { pieces: 1, run: () => redis.blpop("empty", SECONDS) },
  "Promise.all": {
    pieces: 2,
    lanes: 2,
    run: () => Promise.all([redis.blpop("empty", SECONDS), other.blpop("empty", SECONDS)]),
  },
  "a failure, with .catch": {
    pieces: 1,
    errors: 1,
    run() {
      stall();
      return redis.incr("order:1").catch(messageOf);
    },
  },
  "a callback": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        redis.blpop("empty", SECONDS, (...results) => resolve(results));
      }),
  },
  // The command also returns a promise, which rejects, and which the program drops.
  "a callback with an error": {
    pieces: 1,
    errors: 1,
    run: () =>
      new Promise((resolve) => {
        stall();
        redis.incr("order:1", (error) => resolve(error?.message));
      }),
  },
  "a callback with an error, from an arrow that returns the promise": {
    pieces: 1,
    errors: 1,
    run() {
      stall();
      return new Promise((resolve) => redis.incr("order:1", (error) => resolve(error?.message)));
    },
  },
  "a pipeline": {
    pieces: 2,
    run: () => redis.pipeline().blpop("empty", SECONDS).get("order:1").blpop("empty", SECONDS).exec(),
  },
  "a pipeline with a callback": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        redis
          .pipeline()
          .blpop("empty", SECONDS)
          .get("order:1")
          .exec((_error, results) => resolve(results));
      }),
  },
  "a transaction": {
    pieces: 1,
    run() {
      stall();
      return redis.multi().set("order:1", "tea").get("order:1").exec();
    },
  },
  "a transaction that is discarded": {
    pieces: 1,
    errors: 1,
    run() {
      stall();
      return redis.multi().get("order:1").call("get").exec().catch(messageOf);
    },
  },
  "scanStream, with listeners": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        stall();
        const keys: string[] = [];
        const stream = redis.scanStream({ match: "order:*" });
        stream.on("data", (batch: string[]) => keys.push(...batch));
        stream.on("end", () => resolve(keys.sort()));
      }),
  },
  "scanStream, with for await": {
    pieces: 1,
    async run() {
      stall();
      const keys: string[] = [];
      for await (const batch of redis.scanStream({ match: "order:*" })) keys.push(...batch);
      return keys.sort();
    },
  },
  "a scan that fails": {
    pieces: 1,
    errors: 1,
    run() {
      stall();
      return new Promise((resolve) => redis.hscanStream("order:1").on("error", resolve).resume()).then(messageOf);
    },
  },
});
await Promise.all([redis.quit(), other.quit()]);
