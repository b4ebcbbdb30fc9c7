// A service of 150 files with Express, zod and Kysely. It starts, listens, says so and ends.
const FEATURES = Array.from({ length: 36 }, (_, index) => `item${index}`);

const featureFiles = (name) => ({
  [`src/${name}/schema.ts`]: `import { z } from "zod";
export const input = z.object({ name: z.string().min(1), size: z.number().int().positive(), tags: z.array(z.string()).default([]) });
export const query = z.object({ limit: z.coerce.number().max(100).default(20), name: z.string().optional() });
export type Input = z.infer<typeof input>;`,
  [`src/${name}/repository.ts`]: `import { db } from "../db.js";
import type { Input } from "./schema.js";
export const find = (id: number) => db.selectFrom("${name}").selectAll().where("id", "=", id).executeTakeFirst();
export const list = (limit: number) => db.selectFrom("${name}").select(["id", "name"]).orderBy("name").limit(limit).execute();
export const insert = ({ name, size }: Input) => db.insertInto("${name}").values({ name, size }).returningAll().executeTakeFirstOrThrow();
export const remove = (id: number) => db.deleteFrom("${name}").where("id", "=", id).execute();`,
  [`src/${name}/service.ts`]: `import { NotFound } from "../errors.js";
import * as repository from "./repository.js";
import { input, query } from "./schema.js";
export async function get(id: number) {
  const found = await repository.find(id);
  if (!found) throw new NotFound("edit 0");
  return found;
}
export const list = (given: unknown) => repository.list(query.parse(given).limit);
export const create = (given: unknown) => repository.insert(input.parse(given));`,
  [`src/${name}/routes.ts`]: `import { Router } from "express";
import { toId } from "../ids.js";
import * as service from "./service.js";
export const router = Router();
router.get("/", async (request, response) => void response.json(await service.list(request.query)));
router.get("/:id", async (request, response) => void response.json(await service.get(toId(request.params.id))));
router.post("/", async (request, response) => void response.status(201).json(await service.create(request.body)));`,
});

export const SERVICE = {
  "package.json": { type: "module" },
  "tsconfig.json": {
    compilerOptions: { module: "nodenext", target: "es2022", strict: true, skipLibCheck: true, types: ["node"] },
    include: ["src"],
  },
  ...Object.assign({}, ...FEATURES.map(featureFiles)),
  "src/tables.ts": `import type { Generated } from "kysely";
export interface Tables { ${FEATURES.map((name) => `${name}: { id: Generated<number>; name: string; size: number }`).join("; ")} }`,
  "src/db.ts": `import { DummyDriver, Kysely, PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from "kysely";
import type { Tables } from "./tables.js";
export const db = new Kysely<Tables>({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});`,
  "src/errors.ts": "export class NotFound extends Error {}",
  "src/ids.ts": `export function toId(text: string): number {
  if (!/^\\d+$/.test(text)) throw new Error("edit 0");
  return Number(text);
}`,
  "src/app.ts": `import express from "express";
${FEATURES.map((name) => `import { router as ${name} } from "./${name}/routes.js";`).join("\n")}
export const app = express().use(express.json());
${FEATURES.map((name) => `app.use("/${name}", ${name});`).join("\n")}`,
  "src/main.ts": `import { app } from "./app.js";
const server = app.listen(0, "127.0.0.1", () => {
  console.log("listening");
  server.close();
});`,
};

/** The file that is edited: one that three others can see, and one that a route of each feature can. */
export const EDITED = { feature: "src/item7/service.ts", shared: "src/ids.ts" };
