import { testSites } from "../../../support/tables.js";

const settings = {
  plugin: { wrap: ["query"] },
  files: {
    "node_modules/query/package.json": { name: "query", types: "index.d.ts" },
    "node_modules/query/index.d.ts": `
      type Step = <T>(...args: unknown[]) => Pool;
      export class Pool { constructor(url?: string); select: Step; from: Step; where: Step; $if: Step; größe: Step; "a b": Step }
      export const db: Pool, jobs: Record<string, Step>;
      export function connect(): Promise<Pool>;
      export function sql(parts: TemplateStringsArray, ...values: unknown[]): Pool;`,
  },
  prelude: `import { connect, db, jobs, Pool, sql } from "query";
    declare const id: string, spare: Pool | undefined, own: (secret: string) => Pool, make: () => typeof Pool;`,
};

const lastChain = (sites) => sites.map(({ site }) => site.chain).reduce((a, b) => (b.length > a.length ? b : a));

testSites("a chain is the call as written, without arguments", settings, lastChain, {
  'db.select("secret").from(sql`secret`).where(")", "(")': "db.select(…).from(…).where(…)",
  "db.select().from()": "db.select().from()",
  "db /* secret */ . select<string>(/* secret */) . from(1)": "db.select().from(…)",
  'new Pool("secret").select(1)': "new Pool(…).select(…)",
  "new Pool": "new Pool()",
  "new (make())()": "new (make())()",
  "sql`secret ${id}`": "sql`…`",
  "sql`secret`.where(1)": "sql`…`.where(…)",
  "(await connect()).select(1)": "(await connect()).select(…)",
  "jobs[id]()": "jobs[id]()",
  'jobs[id + "secret"]!(1)': "jobs[…](…)",
  'db["select"](1)["a b"]()': "db[…](…)[…]()",
  "spare?.select?.(1)": "spare?.select?.(…)",
  "(db as Pool)!.select(1)": "db.select(…)",
  '(spare ?? own("secret")).select(1)': "(spare ?? own(…)).select(…)",
  '[own("secret")][0].select()': "[…][…].select()",
  [`own("${"secret ".repeat(99)}").select(1)`]: "own(…).select(…)",
  'db.select.call(db, "secret")': "db.select.call(…)",
  "db.$if(1).$if(2).größe()": "db.$if(…).$if(…).größe()",
  "void class extends Pool { all = this.select(1) }": "this.select(…)",
});

testSites("a callee that is no name can be found on its line", { ...settings, plugin: { wrap: ["*"] } }, lastChain, {
  '(async () => { "secret"; })()': "(async () => {…})()",
  '((text = "secret") => text)(id)': "((…) => …)(…)",
  "(function main() {})()": "(function main() {…})()",
  "(async function* () {})()": "(async function* () {…})()",
  "new (class Jar {})()": "new (class Jar {…})()",
  "(jobs.first ?? own)(id)": "(jobs.first ?? own)(…)",
  "((jobs.first as any) || (own as any))(id)": "(jobs.first || own)(…)",
  "(id ? own : db.select)(id)": "(id ? own : db.select)(…)",
  '(id === "secret" ? own : db.select)(id)': "(… ? own : db.select)(…)",
  "(own as unknown as () => void)()": "own()",
  "(void 0, db.select)(1)": "db.select(…)",
  "let _a; (_a = db).select(1)": "db.select(…)",
  "(id.length / 1234).toFixed(1)": "(id.length / …).toFixed(…)",
  '(id + "secret").trim()': '(id + "…").trim()',
  "void function* (): Generator<Pool, void, Pool> { (yield db).select(1); }": "(yield db).select(…)",
  [`(id${" + id".repeat(300)}).trim()`]: "((((… + …) + id) + id) + id).trim()",
});

const describeLong = (sites) => {
  const chains = sites.map(({ site }) => site.chain);
  return [chains.every(({ length }) => length <= 100), chains.at(-1).replace(/(\.where\(…\)){3,}/, "<links>")];
};

testSites("a long chain keeps its root and its last links", settings, describeLong, {
  [`db.select(1)${".where(1)".repeat(200)}.from()`]: [true, "db.select(…)…<links>.from()"],
  [`(await connect())${".where(1)".repeat(20)}.from()`]: [true, "(await connect())…<links>.from()"],
  [`sql\`a\`${".where(1)".repeat(20)}.from()`]: [true, "sql`…`…<links>.from()"],
});

const lastCallee = (sites) => sites.at(-1).site.callee;

testSites("a callee holds names, and no literal, argument or comment", settings, lastCallee, {
  'own("secret").select(1)': "own(…).select",
  "db /* secret */ . select(1)": "db.select",
  "sql`secret`.where(1)": "sql`…`.where",
  '({ secret: db })["secret"].select()': "({…})[…].select",
  "[db][0].select()": "[…][…].select",
  "jobs[id /* secret */ . length]()": "jobs[id.length]",
  '(db as Pool & { kind?: "secret" }).select()': "db.select",
  [`own("secret")${".where(1)".repeat(9)}.from()`]: `…ere(…)${".where(…)".repeat(4)}.from`,
});
