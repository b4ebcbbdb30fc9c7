// Which reads, writes and passed functions are chosen, and what advice and reports make of them.
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";

const LIBRARY = {
  "node_modules/data/package.json": { name: "data", type: "module", main: "index.js" },
  "node_modules/data/index.js": `export const limits = { rows: 2 }; export const load = (id) => id;
    export class Table { 0 = "a"; 1 = "b"; title = "t"; get size() { return 2; } set size(_) {} }`,
  "node_modules/data/index.d.ts": `export const limits: { rows: number }; export function load(id: number): number;
    export class Table { [index: number]: string; title: string; size: number }
    export const enum Order { Up }`,
};

const MAIN = `import * as data from "data"; // @wrap +get +set +passed
import { advise, attach } from "ts-around";
import { logging, timing } from "ts-around/aspects";
import { elsewhere } from "./db/elsewhere.js";
const [table, own, timer] = [new data.Table(), { title: "" }, timing()];
attach(table, "size");
advise("*", logging({ logger: (line) => console.log(line.replace(/ \\([^(]*\\)$/, "")) }));
advise({ module: "data", kind: ["get", "set"] }, timer);
advise({ kind: "passed" }, { before: () => console.log("passed") });
advise({ within: ["src/{db,cache}", "!**/*.test.ts"] }, { before: ({ site }) => console.log("within", site.file) });
advise(table, "title", { around: ({ site, args, proceed }) => (site.kind === "get" ? proceed() + "!" : proceed([args[0]!.trim()])) });
for (let i = 0; i < 2; i++) table[i];
table.size += own.title.length;
console.log(JSON.stringify(table.title = " u "), table.title);
[data.limits.rows].map(data.load);
elsewhere(table);
console.log(timer.stats().map(({ label, calls }) => label + " " + calls).sort().join(", "));`;

const MISSES = `import { load, Order, Table } from "data"; // @wrap +get +passed
export const first = ({ title }: Table) => title;
export const second = (table: Table) => { const { size, ...rest } = table; return { ...table }; };
export const third = () => [Order.Up, new Set<typeof load>().add(load), { then: (f: typeof load) => f }.then(load)];
// @nowrap
export const fourth = (table: Table) => table.size;`;

for (const builder of BUILDERS) {
  test(`advice, logs and tables see each access once, under its name (${builder})`, async (t) => {
    const project = new Project({
      builder,
      plugin: { wrap: [{ module: "data", kind: "get", within: "src/db" }] },
      files: {
        ...LIBRARY,
        "src/main.ts": MAIN,
        "src/db/elsewhere.ts": `import { load, type Table } from "data";\nexport const elsewhere = (it: Table) => load((it.size = it.size));`,
        "src/unasked.ts": `import { limits } from "data";\nlimits.rows++;`,
      },
    });
    t.is((await project.build()).output, "");
    t.deepEqual(await project.run("dist/main.js"), [
      `table[i] → "a"`,
      `table[i] → "b"`,
      "table.size → 2",
      "table.size = 2",
      `table.title = " u "`,
      `table.title → "u!"`,
      `" u " u!`,
      "data.limits → { rows: 2 }",
      "data.limits.rows → 2",
      "data.load → [function load]",
      "passed",
      "data.load(2, 0, [2]) → 2",
      "within src/db/elsewhere.ts",
      "it.size → 2",
      "Table.size = 2",
      "data.Table.[…] 2, data.Table.size (set) 1, data.Table.size 2, data.Table.title (set) 1, data.Table.title 1, " +
        "data.limits 1, data.limits.rows 1, data.load 1",
    ]);
    t.notRegex(project.read("dist/unasked.js"), /__around/);
    const { stdout } = await project.cli(["list"]);
    t.regex(stdout, /^src\/main.ts:13:1 +data.Table.size \(get\)\nsrc\/main.ts:13:1 +data.Table.size \(set\)$/m);
    t.regex(stdout, /^src\/main.ts:15:24 +data.load \(passed\)$/m);
    t.notRegex(stdout, /Near misses/);
  });

  test(`a form that is not woven is a near miss, with its reason (${builder})`, async (t) => {
    const project = new Project({ builder, files: { ...LIBRARY, "src/main.ts": MISSES } });
    const { sites, nearMisses } = JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout);
    t.deepEqual(sites, []);
    t.deepEqual(
      nearMisses.map(({ line, member, reason }) => `${line} ${member}: ${reason.split(/[.:]/)[0]}`),
      [
        "2 title: read by a pattern that has no value of its own",
        "3 size: read by a pattern with a rest or a computed key",
        "3 : read by a pattern with a rest or a computed key",
        "3 : read by a spread",
        "4 Up: the compiler works out this value of an enum",
        "4 load: passed as a value",
        "4 load: passed as a value",
        "6 size: under @nowrap",
      ],
    );
  });
}

const build = (plugin, main) =>
  new Project({ builder: "native", plugin, files: { ...LIBRARY, "src/main.ts": main } }).build();

test("a misspelt word or kind is an error that names the right ones", async (t) => {
  const word = await build({}, `import "data"; // @wrap +gte`);
  t.regex(
    word.output,
    /^src\/main.ts:1:19: .*"\+gte"\. Did you mean "\+get"\? The words are \+get, \+set and \+passed/,
  );
  const kind = await build({ wrap: [{ module: "data", kind: ["call", "sett"] }] }, "export {};");
  t.regex(kind.output, /wrap\[0\]\.kind\[1\]: .*Did you mean "set"\? The kinds are "call", "get", "set", "passed"/);
  t.deepEqual([word.status, kind.status], [1, 1]);
});

test("advice whose kind or within leaves no site is reported, but not a guard", async (t) => {
  const { output } = await build(
    {},
    `import { load } from "data"; // @wrap
    import { advise } from "ts-around";
    advise({ module: "data", kind: "get" }, { before() {} });
    advise({ module: "data", within: "db" }, { before() {} });
    advise({ module: "data", within: "!src" }, { before() {} });
    load(1);`,
  );
  t.regex(output, /^src\/main.ts:3:.* @wrap \+get.*\nsrc\/main.ts:4:.* leaves out "src\/main.ts".*\n$/);
});
