import test from "ava";
import { linesOf, WOVEN } from "../../hosts/support/app.js";
import { createFolder, expectSuccess } from "../../support/project.js";
import { BunApp, BUNS, filesUnder } from "./app.js";

const PRELOAD = "Running and testing";

const SCRIPT = `import { sum } from "garden";\nexport const three: number = sum(1, 2);\n`;
const QUOTED = `import a from "./script" with { type: "text" }`;
const AS_TEXT = {
  "src/script.ts": SCRIPT,
  "src/main.ts": `import text from "./script" with { type: "text" };
import file from "./script.ts" with { type: "file" };
import { three } from "./script";
const late = await import("./script.ts", { with: { type: "text" } });
const copy = await Bun.file(new URL(file, import.meta.url)).text();
console.log(JSON.stringify([text, late.default, copy, three, '${QUOTED}']));`,
};

const COMMONJS = {
  "src/woven.cjs": `const { sum } = require("garden");\nmodule.exports = () => sum(1, 1);`,
  "src/plain.js": `exports.one = 1;\nexports.two = require("./circle.js").two;`,
  "src/circle.js": `exports.two = require("./plain.js").one + 1;`,
  "src/typed.cts": `const four: number = 4;\nexport = four;`,
  "src/main.ts": `import { two } from "./plain.js";
console.log(require("./woven.cjs")(), two, require("./plain.js").two, require("./typed.cts"));`,
};

for (const version of Object.keys(BUNS)) {
  const run = async (app, file = "src/main.ts") => linesOf(expectSuccess(await app.bun([file])));

  test.serial(`Bun ${version} weaves what it runs, also with options in code`, async (t) => {
    const app = new BunApp(PRELOAD, { version });
    t.true((await app.bun(["--version"])).stdout.startsWith(`${version}.`));
    t.deepEqual(await run(app), WOVEN);

    app.write({ ...filesUnder("Options in code"), "bunfig.toml": 'preload = ["./preload.ts"]' });
    app.write({ "tsconfig.json": app.read("tsconfig.json").replace('"garden"', '"weather"') });
    t.deepEqual(await run(app), WOVEN);
  });

  test.serial(`Bun ${version} runs CommonJS, woven or not`, async (t) => {
    const app = new BunApp(PRELOAD, { version, files: COMMONJS });
    t.deepEqual(await run(app), ["garden.sum src/woven.cjs:2", "2 2 2 4"]);
  });

  test.serial(`Bun ${version} gives a script that is imported as data as it is written`, async (t) => {
    const expected = ["garden.sum src/script.ts:2", JSON.stringify([SCRIPT, SCRIPT, SCRIPT, 3, QUOTED])];
    t.deepEqual(await run(new BunApp(PRELOAD, { version, files: AS_TEXT })), expected);

    const bundled = new BunApp("Bundling", { version, files: AS_TEXT });
    expectSuccess(await bundled.bun(["build.ts"]));
    t.deepEqual(await run(bundled, "dist/main.js"), expected);
  });

  test.serial(`Bun ${version} has a profile, and no word of its watchdog`, async (t) => {
    const files = { "src/main.ts": 'import { sum } from "garden";\nawait Bun.sleep(100 * sum(1, 2));' };
    const app = new BunApp(PRELOAD, { version, files, plugin: { aspects: ["ts-around/profile"] } });
    const { stderr } = expectSuccess(await app.bun(["src/main.ts"], { TMPDIR: createFolder() }));
    t.regex(stderr, /garden\.sum +1 /);
    t.notRegex(stderr, /ts-around profile:/);
  });
}
