import pg from "pg"; // @wrap
import { DELAY, idle, messageOf, runScenarios } from "./support/scenarios.js";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query("select 1");

const SLOW = `select 1 as one from pg_sleep(${DELAY / 1000})`;
const FAILING = `select 1 / (count(*) - 1) from pg_sleep(${DELAY / 1000})`;

await runScenarios({
  "awaited at the site": { pieces: 1, run: async () => (await pool.query(SLOW)).rows },
  ".then": { pieces: 1, run: () => pool.query(SLOW).then(({ rows }) => rows) },
  "Promise.all": {
    pieces: 2,
    lanes: 2,
    run: async () => (await Promise.all([pool.query(SLOW), pool.query(SLOW)])).map(({ rows }) => rows),
  },
  "a failure, with .catch": { pieces: 1, errors: 1, run: () => pool.query(FAILING).catch(messageOf) },
  "a callback, without its body": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        pool.query(SLOW, (error, result) => resolve(idle().then(() => [error, result.rows])));
      }),
  },
  "a callback with an error": {
    pieces: 1,
    errors: 1,
    run: () => new Promise((resolve) => pool.query(FAILING, [], (error) => resolve(error.message))),
  },
  "a client, checked out with a callback": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        pool.connect((_error, client, release) => {
          client!.query(SLOW, (_error, { rows }) => {
            release();
            resolve(rows);
          });
        });
      }),
  },
  "a transaction that is rolled back": {
    pieces: 2,
    errors: 1,
    async run() {
      const client = await pool.connect();
      try {
        await client.query("begin");
        await client.query(SLOW);
        await client.query(FAILING);
        return (await client.query("commit")).command;
      } catch (error) {
        return [messageOf(error), (await client.query("rollback")).command];
      } finally {
        client.release();
      }
    },
  },
});
await pool.end();
