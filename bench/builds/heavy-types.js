// A service of Drizzle tables, tRPC routers and their clients: little code, whose types cost the checker much.
import path from "node:path";
import { Project } from "../../test/support/project.js";

const PACKAGES = ["drizzle-orm", "@trpc/server", "@trpc/client"];
const SHOPS = Array.from({ length: 40 }, (_, index) => `shop${index}`);

export const HEAVY_PLUGIN = { wrap: PACKAGES };

export function createHeavyWorkload() {
  const project = new Project({ compilerOptions: { types: ["node"] } });
  for (const name of [...PACKAGES, "zod"]) {
    project.link(`node_modules/${name}`, path.join(import.meta.dirname, "../node_modules", name));
  }
  project.write({ "src/base.ts": BASE, "src/app.ts": APP });
  for (const shop of SHOPS) {
    project.write({
      [`src/${shop}/tables.ts`]: tables(shop),
      [`src/${shop}/router.ts`]: router(shop),
      [`src/${shop}/visit.ts`]: visit(shop),
    });
  }
  return project;
}

const forEachShop = (line) => SHOPS.map(line).join("\n");

const BASE = `
import { initTRPC } from "@trpc/server";
import { drizzle } from "drizzle-orm/pg-proxy";
${forEachShop((shop) => `import * as ${shop} from "./${shop}/tables.js";`)}

export const t = initTRPC.create();
export const db = drizzle(async () => ({ rows: [] }), { schema: { ${forEachShop((shop) => `...${shop},`)} } });
`;

const APP = `
import { createTRPCClient, httpBatchLink } from "@trpc/client";
import { t } from "./base.js";
${forEachShop((shop) => `import { ${shop} } from "./${shop}/router.js";`)}

const app = t.router({ ${SHOPS.join(", ")} });
export const client = createTRPCClient<typeof app>({ links: [httpBatchLink({ url: "http://localhost" })] });
`;

const tables = (shop) => `
import { relations } from "drizzle-orm";
import { integer, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";

export const ${shop}Teas = pgTable("${shop}_teas", {
  id: serial("id").primaryKey(),
  name: text("name").notNull().unique(),
  grams: integer("grams").notNull().default(0),
});
export const ${shop}Sales = pgTable("${shop}_sales", {
  id: serial("id").primaryKey(),
  teaId: integer("tea_id").notNull().references(() => ${shop}Teas.id),
  at: timestamp("at").defaultNow(),
});
export const ${shop}Links = relations(${shop}Sales, ({ one }) => ({
  tea: one(${shop}Teas, { fields: [${shop}Sales.teaId], references: [${shop}Teas.id] }),
}));
`;

const router = (shop) => `
import { and, count, desc, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { db, t } from "../base.js";
import { ${shop}Sales as sales, ${shop}Teas as teas } from "./tables.js";

export const ${shop} = t.router({
  best: t.procedure.input(z.object({ grams: z.number() })).query(({ input }) =>
    db.select({ name: teas.name, sold: count() }).from(teas).leftJoin(sales, eq(sales.teaId, teas.id))
      .where(and(gt(teas.grams, input.grams), gt(teas.id, 0))).groupBy(teas.name).orderBy(desc(count())).limit(10),
  ),
  sales: t.procedure.query(() => db.query.${shop}Sales.findMany({ with: { tea: true } })),
  add: t.procedure.input(z.object({ name: z.string() })).mutation(({ input }) => db.insert(teas).values(input).returning()),
  sell: t.procedure.input(z.number()).mutation(({ input }) =>
    db.transaction(async (tx) => {
      await tx.insert(sales).values({ teaId: input });
      return tx.update(teas).set({ grams: 0 }).where(eq(teas.id, input)).returning({ name: teas.name });
    }),
  ),
});
`;

const visit = (shop) => `
import { client } from "../app.js";

export async function visit(): Promise<string[]> {
  const added = await client.${shop}.add.mutate({ name: "sencha" });
  await Promise.all(added.map((tea) => client.${shop}.sell.mutate(tea.id)));
  const best = await client.${shop}.best.query({ grams: 50 });
  const sales = await client.${shop}.sales.query();
  return [...best.map((tea) => tea.name), ...sales.map((sale) => sale.tea.name)];
}
`;
