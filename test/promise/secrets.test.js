// No literal, argument or comment of the source is in what weaving adds to a file.
import test from "ava";
import fc from "fast-check";
import { BUILDERS, expectSuccess, Project } from "../support/project.js";
import { sitesIn } from "../support/tables.js";

const SEED = Number(process.env.SEED ?? 1);
const SECRET = /secret|7357/gi;

const FILES = {
  "node_modules/vault/package.json": { name: "vault", types: "index.d.ts" },
  "node_modules/vault/index.d.ts": `
    export interface Door { (...args: unknown[]): Door; new (...args: unknown[]): Door; open: Door; [key: string]: Door }
    export interface Shelf { open(...args: unknown[]): Door }
    export type Rooms<Key extends string> = { [It in Key]: Shelf };
    export const door: Door, doors: Record<string, Door>;
    export function rooms<Key extends string>(key: Key): Rooms<Key>;
    export function named<Key extends string>(key: Key): Record<Key, Door>;`,
  "src/held.ts": `import { doors } from "vault";
    export const KEY = "secret", held = doors["secret"]!, { "secret": taken } = doors;`,
};

const PRELUDE = `import { door, doors, named, rooms } from "vault"; import { held, KEY, taken } from "./held.js";
declare const loose: any, either: "secret1" | "secret2", secretArgument: string;
const own = { "secret"() { return door; }, 7357: () => door, "secret1": { open: () => door }, "secret2": door };`;

const of = fc.constantFrom;
const fill = (forms, ...parts) =>
  fc.tuple(of(...forms), ...parts).map(([form, ...texts]) => form.replace(/#(\d)/g, (_, index) => texts[index]));

const literal = of('"secret"', "'a.secret)'", "`secret`", "`secret${1}`", "7357", "7357n", "0.7357", "/secret/");
const key = of('"secret"', '"secret1"', "`secret`", "7357", "KEY", "either", '("secret")', '"secret" as string');
const argument = fc.oneof(literal, of("secretArgument", '{ secret: "secret" }', '() => "secret"', '..."secret"'));
const root = fc.oneof(
  of("door", "doors", "loose", "own", "held", "taken", 'rooms("secret")', 'named("secret")', "named(either)"),
  fill(["(#0)", "[#0]", "({ open: door, key: #0 })", "(() => #0)", "(class { static key = #0 })"], literal),
  of('(await import("vault", { with: { key: "secret" } }))', "(<p>secret</p>)", "(function (key = 7357) {})"),
);

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "max" },
    root,
    {
      weight: 2,
      arbitrary: fill(["#0[#1]", "#0?.[#1]", "#0[#1].open", "#0. /* secret */ open"], tie("expression"), key),
    },
    fill(["#0(#1)", "#0?.(#1)", "(new (#0)(#1))", '#0<"secret">(#1)', "(#0)`secret`"], tie("expression"), argument),
    fill(
      [
        "(await #0)",
        "(#0 ?? #1)",
        "(#1 ? #0 : door)",
        "(#1, #0)",
        "(#0 + #1)",
        "(loose = #0)",
        '(#0 as Record<"secret", typeof door>)',
      ],
      tie("expression"),
      literal,
    ),
  ),
}));

const callee = fc.oneof(expression, fill(["#0[#1]", "#0[#1].open"], root, key));
const statement = fill(
  [
    ...["#0(#1)", "await #0(#1)", "new (#0)(#1)", "(#0)`secret`", "(0, #0)(#1)", "#0.call(#1)", "#0?.(#1).open()"],
    ...["void #0", "(#0)[#2] = 7357", "(#0)[#2] += 7357", "[1].map(#0)", "for await (const item of #0);"],
    ...["const alias = #0; alias(#1); alias.open()", 'const { "secret": a, 7357: b, .7357: c } = #0; a(); b.open()'],
    ...['const { "secret1": { open } } = #0; open()', '({ "secret": loose } = #0)', "const { [#2]: a } = #0; a()"],
  ],
  callee,
  argument,
  key,
);

const KINDS = ["call", "get", "set", "passed"];
const MODES = {
  rules: {
    wrap: [
      { member: "*", kind: KINDS },
      { module: "vault", kind: KINDS },
    ],
  },
  awaited: { awaited: true },
  "an aspects module": { aspects: ["./src/main.tsx"] },
};

for (const builder of BUILDERS) {
  for (const [mode, plugin] of Object.entries(MODES)) {
    test(`weaving adds no literal to a file: ${mode} (${builder})`, async (t) => {
      const lines = fc.sample(statement, { seed: SEED, numRuns: 250 }).map((code) => `{ ${code} }`);
      const source = ["// @ts-nocheck", PRELUDE, ...lines].join("\n");
      const compilerOptions = { jsx: "preserve", module: "esnext", moduleResolution: "bundler" };
      const project = new Project({ builder, plugin, compilerOptions, files: { ...FILES, "src/main.tsx": source } });
      expectSuccess(await project.build());
      const emitted = project.read("dist/main.jsx");
      const [code, table] = emitted.split("function __sites()");

      // The name stands before the arguments, and a key that the source has there is passed on in a variable.
      const names = Array.from(code.matchAll(/, ("[^"]*"), \[/g), ([, name]) => name);
      t.true(names.length > 50);
      t.deepEqual(
        names.filter((name) => name.match(SECRET)),
        [],
      );
      if (plugin.aspects) return t.true(code.includes("__around.setUp("));

      const sites = sitesIn(emitted);
      t.true(sites.length > 100);
      const leaks = sites.filter((it) => JSON.stringify([it, [...(it.keys ?? [])]]).match(SECRET));
      t.deepEqual(
        leaks.map(({ site }) => `${site.label} in ${source.split("\n")[site.line - 1]}`),
        [],
      );
      t.is(table.match(SECRET), null);
    });
  }

  test(`advice still learns a literal key, from the call (${builder})`, async (t) => {
    const main = `import { advise } from "ts-around";
      const jobs: Record<string, () => number> = { first: () => 1, second: () => 2 };
      advise({ member: "first" }, { before: ({ site }) => console.log(site.member) });
      console.log(jobs["first"]!(), jobs["second"]!());`;
    const project = new Project({
      builder,
      plugin: { wrap: [{ member: ["first", "second"] }] },
      files: { "src/main.ts": main },
    });
    t.deepEqual(await project.buildAndRun(), ["first", "1 2"]);
  });

  test(`a key that is kept out of the table does not bring in an excluded one (${builder})`, async (t) => {
    const files = {
      "node_modules/lib/package.json": { name: "lib", type: "module", main: "index.js", types: "index.d.ts" },
      "node_modules/lib/index.js": "export const open = { get() {}, put() {}, secret() {} };",
      "node_modules/lib/index.d.ts": `export interface Open { get(): void; put(): void; [key: string]: () => void }
        export const open: Open;`,
      "src/main.ts": `import { open } from "lib";
        import { advise } from "ts-around";
        advise("*", { before: ({ site }) => console.log(site.member) });
        for (const key of ["get", "put", "secret"] as const) open[key]();
        for (const key of ["secret", "hiddenSecret"] as const) if (key in open) open[key]();`,
    };
    const plugin = { wrap: [{ module: "lib", member: ["*", "!put", "!hidden*"] }] };
    const project = new Project({ builder, plugin, files });
    t.deepEqual(await project.buildAndRun(), ["get", "secret", "secret"]);
    // An excluded key that is not declared stays out too.
    t.notRegex(project.read("dist/main.js").split("function __sites()")[1], /secret/i);
  });
}
