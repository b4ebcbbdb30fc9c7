import { eq, sql } from "drizzle-orm"; // @wrap
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { DELAY, idle, runScenarios } from "./support/scenarios.js";

const orders = pgTable("drizzle_orders", { id: integer().primaryKey(), item: text().notNull() });
const db = drizzle(process.env.DATABASE_URL!, { schema: { orders } });
await db.execute(sql`drop table if exists ${orders}`);
await db.execute(sql`create table ${orders} (id integer primary key, item text not null)`);
await db.insert(orders).values({ id: 1, item: "tea" });

const slowly = sql`(select true from pg_sleep(${DELAY / 1000}))`;
const slowlyFailing = sql`(select 1 / (count(*) - 1) = 0 from pg_sleep(${DELAY / 1000}))`;
const causeOf = (error: unknown): string => String((error as Error).cause);
const TRANSACTION = "drizzle-orm/pg-core.PgDatabase.transaction";

await runScenarios({
  "awaited at the site": {
    pieces: 1,
    run: async () => await db.select().from(orders).where(slowly).orderBy(orders.id).limit(1),
  },
  "returned to unwoven code": { pieces: 1, run: () => db.select().from(orders).where(slowly) },
  "stored, and awaited later": {
    pieces: 1,
    async run() {
      const query = db.select().from(orders).where(slowly);
      await idle();
      return await query;
    },
  },
  "awaited twice, which runs it twice": {
    pieces: 2,
    async run() {
      const query = db.select().from(orders).where(slowly);
      return [await query, await query];
    },
  },
  "built step by step": {
    pieces: 1,
    async run() {
      let query = db.select().from(orders).$dynamic();
      query = query.where(slowly);
      query = query.limit(1);
      return await query;
    },
  },
  "never run": { pieces: 0, run: async () => db.select().from(orders).where(slowlyFailing).toSQL().sql },
  "Promise.all": {
    pieces: 3,
    lanes: 3,
    run: () => Promise.all([1, 2, 3].map((limit) => db.select().from(orders).where(slowly).limit(limit))),
  },
  ".then": {
    pieces: 1,
    run: () =>
      db
        .select()
        .from(orders)
        .where(slowly)
        .then(([order]) => order.item),
  },
  ".execute": { pieces: 1, run: () => db.select().from(orders).where(slowly).execute() },
  "a prepared statement": {
    pieces: 2,
    async run() {
      const statement = db.select().from(orders).where(slowly).prepare("slow_orders");
      return [await statement.execute(), await statement.execute()];
    },
  },
  "a relational query": { pieces: 1, run: () => db.query.orders.findFirst({ where: slowly }) },
  "an update": { pieces: 1, run: () => db.update(orders).set({ item: "tea" }).where(slowly).returning() },
  // `as` returns a Proxy, which could be a thenable.
  "a subquery": {
    pieces: 1,
    unmeasured: 1,
    run: () => db.select().from(db.select().from(orders).where(slowly).as("slow")),
  },
  "a failure, awaited at the site": {
    pieces: 1,
    errors: 1,
    async run() {
      try {
        return await db.select().from(orders).where(slowlyFailing);
      } catch (error) {
        return causeOf(error);
      }
    },
  },
  "a failure, with .catch": {
    pieces: 1,
    errors: 1,
    run: () => db.select().from(orders).where(slowlyFailing).catch(causeOf),
  },
  "a failure, with Promise.allSettled": {
    pieces: 2,
    lanes: 2,
    errors: 1,
    async run() {
      const queries = [slowly, slowlyFailing].map((condition) => db.select().from(orders).where(condition));
      return (await Promise.allSettled(queries)).map(({ status }) => status);
    },
  },
  "a transaction": {
    pieces: 2,
    enclosing: { label: TRANSACTION, pieces: 2 },
    run: () =>
      db.transaction(async (tx) => {
        await tx.update(orders).set({ item: "tea" }).where(slowly);
        return tx.select().from(orders).where(slowly);
      }),
  },
  "a transaction that is rolled back": {
    pieces: 1,
    errors: 1,
    enclosing: { label: TRANSACTION, pieces: 1, errors: 1 },
    async run() {
      const failure = await db
        .transaction(async (tx) => {
          await tx.update(orders).set({ item: "coffee" }).where(eq(orders.id, 1));
          return tx.select().from(orders).where(slowlyFailing);
        })
        .catch(causeOf);
      return [failure, await db.select().from(orders)];
    },
  },
});
await db.$client.end();
