// A build gives the program that was asked for, whatever an earlier build has left and the user's loaders say.
import test from "ava";
import { expectSuccess } from "../support/project.js";
import { BundledApp } from "./support/bundlers.js";

const WRAP = `around(process.env.WRAP ? { wrap: [process.env.WRAP] } : {})`;

for (const [bundler, cache] of Object.entries({ webpack: "filesystem", Rspack: "persistent" })) {
  test.serial(`${bundler}'s cache on disk follows TS_AROUND and the plugin's arguments`, async (t) => {
    const edit = (text) => text.replace("plugins:", `cache: { type: "${cache}" }, plugins:`).replace("around()", WRAP);
    const app = new BundledApp(bundler, { typescript: "7.1", edit });
    const advised = async (env) => {
      expectSuccess(await app.build([], env));
      return (await app.run("dist/main.js", { TS_AROUND_QUIET: "1" })).some((line) =>
        line.startsWith("garden.makeBed"),
      );
    };
    t.false(await advised({ TS_AROUND: "off" }));
    t.true(await advised({}));
    t.false(await advised({ WRAP: "./src/tend.ts" }));
  });
}

test.serial("Vitest's cache on disk follows TS_AROUND", async (t) => {
  const app = new BundledApp("Vite", {
    typescript: "7.1",
    files: {
      "src/sum.test.ts": `import { sum } from "garden"; import { test } from "vitest"; test("sum", () => void sum(1, 2));`,
    },
  });
  const output = async (env) =>
    expectSuccess(await app.npx(["vitest", "run", "--experimental.fsModuleCache"], env)).output;
  t.notRegex(await output({ TS_AROUND: "off" }), /garden\.sum/);
  t.regex(await output({}), /garden\.sum/);
});

test.serial("the entries can be imported at once, beside any other package", async (t) => {
  const script = `const names = ["vite", "rollup", "esbuild", "webpack", "rspack"];
    const entries = await Promise.all(names.map((name) => import("ts-around/" + name)));
    const { cache } = (await import("node:module")).createRequire(import.meta.url);
    const modules = Object.values(cache).filter(({ exports }) => exports?.[Symbol.toStringTag] === "Module");
    console.log(entries.map((it) => typeof it.default).join(), "required ES modules:", modules.map(({ id }) => id).join());`;
  const app = new BundledApp("Vite", { files: { "load.js": script } });
  t.deepEqual(await app.run("load.js"), [`${Array(5).fill("function")} required ES modules: `]);
});

test.serial("esbuild keeps the user's loaders, and a file that is imported as text", async (t) => {
  const woven = `import { sum } from "garden";\nexport default`;
  const app = new BundledApp("esbuild", {
    typescript: "7.1",
    compilerOptions: { allowJs: true, jsx: "react", jsxFactory: "String" },
    edit: (text) => text.replace("plugins:", `loader: { ".js": "jsx", ".snippet.ts": "text" }, plugins:`),
    files: {
      "src/view.js": `${woven} <b>{sum(1, 2)}</b>;`,
      "src/a.snippet.ts": `${woven} sum(3, 4);`,
      "src/b.ts": `${woven} sum(5, 6);`,
      "src/main.ts": `import view from "./view.js";
        import a from "./a.snippet.ts";
        import b from "./b.ts" with { type: "text" };
        console.log(view, JSON.stringify([a, b]));`,
    },
  });
  const texts = JSON.stringify([`${woven} sum(3, 4);`, `${woven} sum(5, 6);`]);
  t.deepEqual(await app.buildAndRun(), ["garden.sum src/view.js:2", `b ${texts}`]);
});
