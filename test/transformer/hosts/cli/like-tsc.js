// `ts-around build` beside the `tsc` of the same compiler.
import fs from "node:fs";
import test from "ava";

const MAIN = `// @wrap
import { raise, sum } from "garden";
import { advise } from "ts-around";
import { three } from "./plain.js";

advise("garden", { before: ({ site }) => console.log(site.label) });
export const total = sum(three, 4);
console.log(total, "é😀"); raise([sum(1, 2), new Error("wilted")][1]);
`;

const FILES = { "src/main.ts": MAIN, "src/plain.ts": "export const three: number = 3;\n" };
const TYPE_ERROR = { "src/wrong.ts": `export const wrong: number = "text";\n` };
const SYNTAX_ERROR = { ...TYPE_ERROR, "src/broken.ts": "export const = ;\n" };
const DECLARATION_ERROR = { "src/hidden.ts": "export const Hidden = class { private secret = 1; };\n" };

const CASES = {
  "a clean project": {
    compilerOptions: {
      declaration: true,
      declarationMap: true,
      sourceMap: true,
      emitBOM: true,
      newLine: "crlf",
      resolveJsonModule: true,
    },
    files: { "src/data.json": "[1]", "src/data.cts": `import data = require("./data.json");\nexport = data;` },
    has: ["main.d.ts", "main.d.ts.map", "main.js.map", "data.json"],
  },
  "a type error": { files: TYPE_ERROR, fails: /TS2322/ },
  "a syntax error": { files: SYNTAX_ERROR, fails: /TS1134/ },
  "an unknown compiler option": { compilerOptions: { strct: true }, fails: /TS5025/ },
  "an error in a declaration": { compilerOptions: { declaration: true }, files: DECLARATION_ERROR, fails: /TS4094/ },
  "noEmitOnError and an error": { compilerOptions: { noEmitOnError: true }, files: TYPE_ERROR, fails: /TS2322/ },
  "--noEmit and an error": { flags: ["--noEmit"], files: TYPE_ERROR, fails: /TS2322/ },
  emitDeclarationOnly: { compilerOptions: { declaration: true, emitDeclarationOnly: true }, has: ["main.d.ts"] },
  noEmit: { compilerOptions: { noEmit: true } },
  "noEmitOnError and no error": { compilerOptions: { noEmitOnError: true }, has: ["main.js"] },
  "--noEmitOnError and an error": { flags: ["--noEmitOnError"], files: TYPE_ERROR, fails: /TS2322/ },
  "noEmitOnError and an error in a declaration": {
    compilerOptions: { declaration: true, noEmitOnError: true },
    files: DECLARATION_ERROR,
    fails: /TS4094/,
  },
  "noEmit and an error in a declaration": {
    compilerOptions: { declaration: true, noEmit: true },
    files: DECLARATION_ERROR,
    fails: /TS4094/,
    since: 5.6,
  },
  "incremental and an option that needs noEmit": {
    compilerOptions: { incremental: true, allowImportingTsExtensions: true },
    fails: /TS5096/,
  },
  "--noEmit false": { flags: ["--noEmit", "false"], compilerOptions: { declaration: true }, has: ["main.js"] },
  "options that conflict": { compilerOptions: { sourceMap: true, inlineSourceMap: true }, fails: /TS5053/ },
  "noEmitOnError and an unknown option": { compilerOptions: { noEmitOnError: true, strct: true }, fails: /TS5025/ },
};

/** The texts in a folder by name. A woven file and its map differ from those of `tsc`, so they count by name alone. */
function outputIn(project, folder) {
  const names = project.has(folder) ? fs.readdirSync(project.path(folder)) : [];
  return Object.fromEntries(
    names.map((name) => [name, name.startsWith("main.js") || project.read(`${folder}/${name}`)]),
  );
}

/** Where `tsc` writes nothing in silence, the command says why. */
function withoutNoEmitNote(result) {
  const stderr = result.stderr.replace(/^.*nothing is written.*noEmit.*\n/, "");
  return { ...result, stderr, output: result.stdout + stderr };
}

/** `create` makes a project with that version of the compiler. */
export function testLikeTsc(version, create) {
  const label = `TypeScript ${version}`;
  for (const [title, settings] of Object.entries(CASES)) {
    const { flags = [], files, compilerOptions, has = [], fails, since = 5 } = settings;
    test.serial(`with ${title}, it reports, exits and writes as tsc does (${label})`, async (t) => {
      const project = create({ compilerOptions, files: { ...FILES, ...files } });
      const built = withoutNoEmitNote(await project.cli(["build", ...flags]));
      const plain = await project.buildPlain([...flags, "--outDir", "plain"]);
      t.regex(built.output, fails && Number(version) >= since ? fails : /^$/);
      t.deepEqual(built, plain);
      t.deepEqual(outputIn(project, "dist"), outputIn(project, "plain"));
      for (const name of has) t.true(project.has(`dist/${name}`), name);
      if (project.has("dist/main.js")) t.regex((await project.node(["dist/main.js"])).stdout, /^garden\.sum\n7 /);
    });
  }

  for (const kind of ["sourceMap", "inlineSourceMap"]) {
    test.serial(`${kind} leads to the original text (${label})`, async (t) => {
      const project = create({ compilerOptions: { [kind]: true, inlineSources: true }, files: FILES });
      t.like(await project.cli(["build"]), { status: 0, output: "" });
      const { stdout, stderr } = await project.node(["--enable-source-maps", "dist/main.js"]);
      t.is(stdout, "garden.sum\n7 é😀\ngarden.sum\ngarden.raise\n");
      t.true(stderr.includes(`src/main.ts:8:${MAIN.split("\n")[7].indexOf("new Error") + 1}`), stderr);

      const map =
        kind === "sourceMap"
          ? project.read("dist/main.js.map")
          : Buffer.from(project.read("dist/main.js").split("base64,")[1], "base64").toString();
      t.like(JSON.parse(map), { sources: ["../src/main.ts"], sourcesContent: [MAIN] });
    });
  }
}
