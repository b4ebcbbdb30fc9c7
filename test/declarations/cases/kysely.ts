// Builders that are interfaces, a callable expression builder, and a tag with members.
import { type Dialect, Kysely, type KyselyPlugin, type PluginTransformQueryArgs, sql } from "kysely"; // @wrap

declare const dialect: Dialect;
const db = new Kysely<{ tea: { name: string; grams: number } }>({ dialect }); //= kysely.Kysely.constructor

const teas = await db
  .selectFrom("tea") //= kysely.(Kysely|QueryCreator).selectFrom
  //? { module: "kysely", class: "Kysely", member: "selectFrom" }
  .select("name") //= kysely.SelectQueryBuilder.select
  .where((is) => is("grams", ">", 50)) //= kysely.SelectQueryBuilder.where, kysely.ExpressionBuilder
  .execute(); //= kysely.SelectQueryBuilder.execute
  //? { module: "kysely", member: "execute*" }
teas.at(0); //= none: an array
await db
  .insertInto("tea") //= kysely.(Kysely|QueryCreator).insertInto
  .values({ name: "assam", grams: 1 }) //= kysely.InsertQueryBuilder.values
  .execute(); //= kysely.InsertQueryBuilder.execute
  //! { class: "SelectQueryBuilder" }
db.fn.countAll(); //= kysely.(FunctionModule|Kysely.fn|fn).countAll
db.schema.dropTable("tea"); //= kysely.(SchemaModule|Kysely.schema|schema).dropTable
await sql`select 1`.execute(db); //= kysely.sql, kysely.RawBuilder.execute
sql.ref("name"); //= kysely.(sql|Sql).ref
await db.destroy(); //= kysely.Kysely.destroy

class Unchanged implements KyselyPlugin {
  transformQuery: KyselyPlugin["transformQuery"] = ({ node }) => node;
  transformResult: KyselyPlugin["transformResult"] = async ({ result }) => result;
}
export function transform(args: PluginTransformQueryArgs): unknown {
  return new Unchanged().transformQuery(args); //= none: the user's class
}
