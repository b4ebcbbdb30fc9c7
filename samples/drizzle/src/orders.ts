import { and, eq, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable } from "drizzle-orm/pg-core";
import pg from "pg";

const orders = pgTable("orders", { id: integer().primaryKey(), customer: integer().notNull() });

// The table is temporary, so it belongs to one connection, and leaves nothing in your database.
export const client = new pg.Client(process.env.DATABASE_URL);
await client.connect();
const db = drizzle(client);
await db.execute(sql`create temporary table ${orders} (id integer primary key, customer integer not null)`);

// Stands for a missing index.
const slowly = sql`(select true from pg_sleep(0.2))`;

// Both return a query that has not started. It runs when the caller awaits it.
export function addOrder(id: number, customer: number) {
  return db.insert(orders).values({ id, customer });
}

export function ordersOf(customer: number) {
  const condition = and(eq(orders.customer, customer), slowly);
  return db.select().from(orders).where(condition);
}
