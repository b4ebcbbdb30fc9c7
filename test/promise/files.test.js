// Kinds of source file, and files as people save them.
import test from "ava";
import { BUILDERS } from "../support/project.js";
import { testSameBehaviour } from "./compare.js";

const IMPORTS = `import { makeBed } from "garden";\nimport { log, logStack, prove, step } from "probe";\n`;
const REQUIRES = `const { makeBed } = require("garden");\nconst { log, prove, step } = require("probe");\n`;
const CASE = `prove("a chain", "makeBed plant count", () => log(makeBed(1).plant(step("argument", 2)).count()));\n`;

const KINDS = {
  "module.mts": IMPORTS + CASE,
  "commonjs.cts": `import garden = require("garden");\nimport probe = require("probe");
    probe.prove("export =", "sum", () => probe.log(garden.sum(1, 2)));
    export = () => garden.sum(3, 4);`,
  "javascript.js": REQUIRES + CASE,
  "javascript-module.mjs": IMPORTS + CASE,
  "view.tsx": `${IMPORTS}
    declare global { namespace JSX { interface IntrinsicElements { p: object } } }
    const h = (...parts: unknown[]) => parts;
    const ownRow = (_: object) => null;
    const parts = { ownRow };
    prove("calls in JSX, but not JSX itself", "makeBed plant count makeBed makeBed count", () => {
      log(<p size={makeBed(1).plant(step("argument", 2)).count()} {...makeBed()}>it's {makeBed(4)?.count()} <parts.ownRow /></p>);
    });`,
  "script.ts": `declare const require: (name: string) => any;
    const probe: typeof import("probe") = require("probe");
    function ownDouble(value: number) { return value * 2; }
    probe.prove("a script", "ownDouble", () => probe.log(ownDouble(probe.step("argument", 2))));`,
  "exports.cjs": `Object.defineProperty(exports, "size", { enumerable: true, value: require("garden").sum(1, 2) });`,
  "reads-exports.mts": `import { log, proveLoading } from "probe";\nimport * as found from "./exports.cjs";
    log(Object.keys(found));
    proveLoading("Node finds the exports of a CommonJS file", "sum");`,
  "command.mts": `#!/usr/bin/env node\n/*! A licence. */\n"use client";\n'use other'\n${IMPORTS}${CASE}`,
  "command-commonjs.cts": `#!/usr/bin/env node\n"use client"\n${IMPORTS}${CASE}`,
};

const CLEAN = `${IMPORTS}
// Größe: 🌱
const größe = { ownMaß: (text: string) => (logStack(), text) };
prove("a saved file", "ownMaß makeBed plant count ownMaß", () => {
  log("🌱 größe", größe.ownMaß(\`two
    lines\`));
  makeBed(1)
    .plant(step("argument", 2))
    .count();
  größe
    .ownMaß("é");
});
`;
const utf16 = Buffer.from(`\uFEFF${CLEAN}`, "utf16le");
const SAVED = {
  "bom.ts": `\uFEFF${CLEAN}`,
  "crlf.ts": CLEAN.replaceAll("\n", "\r\n"),
  "cr.ts": CLEAN.replaceAll("\n", "\r"),
  "utf-16le.ts": utf16,
  "utf-16be.ts": Buffer.from(utf16).swap16(),
  "no-semicolons.ts": CLEAN.replaceAll(";", ""),
  "comment-at-the-end.ts": `${CLEAN}// no line break`,
};

const MEMBERS = [`own"'\``, "own\n\r\u2028\u2029", "own\\", "own${x}*/", "own</script>", "own\0"];
const FILE_NAME = `it's "größe" \${x} 🌱`;
const spell = (text) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
const ODD = {
  "members.ts": `${IMPORTS}
    const odd = { ${MEMBERS.map((name, index) => `${spell(name)}: () => ${index}`).join(", ")} };
    prove("odd members", ${spell(MEMBERS.join(" "))}, () => log(${MEMBERS.map((name) => `odd[${spell(name)}]()`).join(", ")}));`,
  [`${FILE_NAME}.ts`]: IMPORTS + CASE,
  "line\nbreak.ts": IMPORTS + CASE,
  "latin-1.ts": Buffer.from(`${IMPORTS}// Größe\nlog("größe".length);\n${CASE}`, "latin1"),
};

const UNTOUCHED = `/*! A licence. */\nimport { Bed, sum } from "garden";\n\n// A comment.\nexport const add = sum,   size = [1].map(String);\nexport class Raised extends Bed { constructor() { super(1); } }\n`;

const sources = { ...KINDS, "clean.ts": CLEAN, ...SAVED, ...ODD };
const emitted = (name) => name.replace(/tsx?$/, "js");
const entries = Object.keys(sources).filter((name) => name !== "exports.cjs");

const built = testSameBehaviour(
  "files",
  {
    type: "commonjs",
    plugin: { wrap: ["garden", { member: "own*" }, { member: "defineProperty" }] },
    compilerOptions: { allowJs: true, jsx: "react", jsxFactory: "h", inlineSourceMap: true, inlineSources: true },
    files: Object.fromEntries(
      Object.entries({ ...sources, "untouched.ts": UNTOUCHED }).map(([name, text]) => [`src/${name}`, text]),
    ),
  },
  Object.fromEntries(entries.map((name) => [JSON.stringify(name), emitted(name)])),
);

for (const builder of BUILDERS) {
  test(`a file gives the same result and the same sites, however it is saved (${builder})`, async (t) => {
    const { results } = await built(builder);
    const outcomeOf = (name) => {
      const { log, sites } = results[emitted(name)].hooks["a saved file"];
      return { log, sites: sites.map(({ line, column, callee }) => `${line}:${column} ${callee}`) };
    };
    t.is(outcomeOf("clean.ts").sites[0], "7:19 größe.ownMaß");
    for (const name of Object.keys(SAVED)) t.deepEqual(outcomeOf(name), outcomeOf("clean.ts"), name);
  });

  test(`an odd file name reaches the advice as it is (${builder})`, async (t) => {
    const { results } = await built(builder);
    for (const name of [FILE_NAME, "line\nbreak"]) {
      t.is(results[`${name}.js`].hooks["a chain"].sites[0].file, `src/${name}.ts`);
    }
  });

  test(`the shebang, the licence and the directives stay on top (${builder})`, async (t) => {
    const { project } = await built(builder);
    const top = (name, lines) => project.read(name).split("\n").slice(0, lines);
    t.deepEqual(top("dist/command.mjs", 4), top("plain/command.mjs", 4));
    t.deepEqual(top("dist/command-commonjs.cjs", 3), top("plain/command-commonjs.cjs", 3));
    t.true(top("dist/command-commonjs.cjs", 3).includes('"use client";'));
  });

  test(`a file with no woven call is tsc's, byte for byte (${builder})`, async (t) => {
    const { project } = await built(builder);
    t.is(project.read("dist/untouched.js"), project.read("plain/untouched.js"));
  });

  test(`a source map holds the source as it was written (${builder})`, async (t) => {
    const { project } = await built(builder);
    for (const name of ["clean.js", "bom.js", "crlf.js", "cr.js", "utf-16le.js"]) {
      const [woven, plain] = ["dist", "plain"].map((folder) => {
        const base64 = project.read(`${folder}/${name}`).split("base64,").at(-1);
        return { ...JSON.parse(Buffer.from(base64, "base64")), mappings: undefined };
      });
      t.deepEqual(woven, plain, name);
    }
  });
}

const REQUIRED = `import garden = require("garden");\nimport probe = require("probe");
  probe.prove("a call", "sum", () => probe.log(garden.sum(1, 2)));`;

testSameBehaviour(
  "module preserve",
  {
    type: "commonjs",
    compilerOptions: { module: "preserve" },
    files: {
      "src/required.ts": REQUIRED,
      "src/types.ts": `import type { Bed } from "garden";\nexport interface Plot { bed: Bed }\n${REQUIRED}`,
      "src/assigned.ts": `import { Names } from "garden";\n${REQUIRED}\nexport = [] as Names;`,
    },
  },
  {
    "a file that requires stays CommonJS": "required.js",
    "so does one that imports and exports types": "types.js",
    "and one with export =": "assigned.js",
  },
);
