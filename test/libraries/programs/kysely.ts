import { Kysely, PostgresDialect, sql } from "kysely"; // @wrap
import pg from "pg";
import Cursor from "pg-cursor";
import { DELAY, idle, messageOf, runScenarios } from "./support/scenarios.js";

interface Database {
  kysely_orders: { id: number };
}

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const db = new Kysely<Database>({ dialect: new PostgresDialect({ pool, cursor: Cursor }) });
await db.schema.dropTable("kysely_orders").ifExists().execute();
await db.schema.createTable("kysely_orders").addColumn("id", "integer").execute();
await db
  .insertInto("kysely_orders")
  .values([{ id: 1 }, { id: 2 }])
  .execute();

const sleep = sql`pg_sleep(${DELAY / 1000})`;
const slowly = sql<boolean>`(select true from ${sleep})`;
const slowlyFailing = sql<boolean>`(select 1 / (count(*) - 1) = 0 from ${sleep})`;
const orders = (from = db) => from.selectFrom("kysely_orders").select("id");
const TRANSACTION = "kysely.TransactionBuilder.execute";

await runScenarios({
  "awaited at the site": { pieces: 1, run: async () => await orders().where(slowly).execute() },
  "returned to unwoven code": { pieces: 1, run: () => orders().where(slowly).executeTakeFirstOrThrow() },
  "raw SQL, with .then": { pieces: 1, run: () => sql`select ${slowly} as done`.execute(db).then(({ rows }) => rows) },
  "Promise.all": {
    pieces: 2,
    lanes: 2,
    run: () => Promise.all([1, 2].map((limit) => orders().where(slowly).limit(limit).execute())),
  },
  "a failure, with .catch": {
    pieces: 1,
    errors: 1,
    run: () => orders().where(slowlyFailing).execute().catch(messageOf),
  },
  "a stream of rows, without the loop's body": {
    pieces: 2,
    async run() {
      const ids = [];
      for await (const { id } of orders().select(sleep.as("slept")).stream(1)) {
        ids.push(id);
        await idle();
      }
      return ids;
    },
  },
  "a stream that is left early": {
    pieces: 1,
    async run() {
      for await (const { id } of orders().select(sleep.as("slept")).stream(1)) return id;
    },
  },
  "a stream that fails": {
    pieces: 1,
    errors: 1,
    async run() {
      try {
        for await (const { id } of orders().where(slowlyFailing).stream(1)) return id;
      } catch (error) {
        return messageOf(error);
      }
    },
  },
  "a transaction": {
    pieces: 2,
    enclosing: { label: TRANSACTION, pieces: 2 },
    run: () =>
      db.transaction().execute(async (trx) => {
        await trx.updateTable("kysely_orders").set({ id: 2 }).where("id", "=", 2).where(slowly).execute();
        return orders(trx).where(slowly).execute();
      }),
  },
  "a transaction that is rolled back": {
    pieces: 1,
    errors: 1,
    enclosing: { label: TRANSACTION, pieces: 1, errors: 1 },
    async run() {
      const failure = await db
        .transaction()
        .execute(async (trx) => {
          await trx.deleteFrom("kysely_orders").execute();
          await sql`select ${slowlyFailing}`.execute(trx);
        })
        .catch(messageOf);
      return [failure, await orders().execute()];
    },
  },
});
await db.destroy();
