// Builders whose links are mapped types of one class, subpaths, and a tree of properties for relational queries.
import { and, eq, gt, sql } from "drizzle-orm"; // @wrap
import { integer, pgTable, serial, text } from "drizzle-orm/pg-core"; // @wrap
import { drizzle } from "drizzle-orm/pg-proxy"; // @wrap

const users = pgTable("users", { //= drizzle-orm(/pg-core|).pgTable
//? { module: "drizzle-orm/pg-core", member: "pgTable" }
  id: serial("id") //= drizzle-orm(/pg-core|).serial
    .primaryKey(), //= drizzle-orm(/pg-core|).(PgSerialBuilder|PgColumnBuilder|ColumnBuilder).primaryKey
  name: text("name"), //= drizzle-orm(/pg-core|).text
  age: integer("age"), //= drizzle-orm(/pg-core|).integer
});
const posts = pgTable("posts", { title: text("title") }); //= drizzle-orm(/pg-core|).pgTable, drizzle-orm(/pg-core|).text
const db = drizzle(async () => ({ rows: [] }), { schema: { users, posts } }); //= drizzle-orm(/pg-proxy|).drizzle

const adult = and(gt(users.age, 17), eq(users.name, "a")); //= drizzle-orm.and, drizzle-orm.gt, drizzle-orm.eq
//? { module: "drizzle-orm", member: "eq" }
const rows = await db
  .select() //= drizzle-orm(/pg-core|/pg-proxy|).(PgRemoteDatabase|PgDatabase).select
  //? { module: "drizzle-orm", class: "PgDatabase", member: "select" }
  //? { module: "drizzle-orm/pg-core", class: "PgDatabase" }
  .from(users) //= drizzle-orm(/pg-core|).PgSelectBuilder.from
  .where(adult) //= drizzle-orm(/pg-core|).PgSelect(QueryBuilder|).where
  .limit(10); //= drizzle-orm(/pg-core|).PgSelect(QueryBuilder|).limit
  //? { module: "drizzle-orm", class: "PgSelect" }
rows.filter((row) => row.age !== null); //= none: an array

await db
  .insert(users) //= drizzle-orm(/pg-core|/pg-proxy|).(PgRemoteDatabase|PgDatabase).insert
  .values({ name: "b" }) //= drizzle-orm(/pg-core|).PgInsertBuilder.values
  .returning(); //= drizzle-orm(/pg-core|).PgInsert(Base|).returning
await db.transaction(async (tx) => { //= drizzle-orm(/pg-core|/pg-proxy|).(PgRemoteDatabase|PgDatabase).transaction
  tx.rollback(); //= drizzle-orm(/pg-core|).PgTransaction.rollback
});

await db.query.users.findMany(); //= drizzle-orm(/pg-core|/pg-proxy|).(PgRemoteDatabase.|PgDatabase.|)(query.|)users.findMany
//? { module: "drizzle-orm", member: "findMany" }
await db.query.posts.findMany(); //= drizzle-orm(/pg-core|/pg-proxy|).(PgRemoteDatabase.|PgDatabase.|)(query.|)posts.findMany
export const one = sql`select 1`; //= drizzle-orm.sql
export const raw = sql.raw("select 2"); //= drizzle-orm.sql.raw
