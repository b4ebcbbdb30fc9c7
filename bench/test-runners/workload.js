// The service of the edits benchmark, with a test file for each of twenty features.
import fs from "node:fs";
import path from "node:path";
import { root } from "../../test/support/project.js";
import { Scripts } from "../../test/support/scripts.js";
import { SERVICE } from "../edits/workload.js";

export const TESTED = Array.from({ length: 20 }, (_, index) => `item${index}`);

const LIBRARIES = ["express", "@types/express", "zod", "kysely"];

const ENTRY = { transform: "ts-around/transformer", wrap: ["kysely", "zod"], aspects: ["./src/aspects.ts"] };

const ASPECTS = `import { appendFileSync } from "node:fs";
import { advise } from "ts-around";
advise({ module: "kysely", member: "deleteFrom" }, { before: ({ site }) => appendFileSync("advised.txt", site.file + "\\n") });`;

const testFile = (from) => `import { expect, test } from "${from}";
import { remove } from "./repository.js";
import * as service from "./service.js";
test("lists nothing", async () => expect(await service.list({ limit: "5" })).toEqual([]));
test("misses an unknown item", () => expect(service.get(1)).rejects.toThrow());
test("refuses an empty name", () => expect(() => service.create({ name: "", size: 1 })).toThrow());
test("removes an item", async () => expect(await remove(1)).toHaveLength(1));`;

export const RUNNERS = {
  Vitest: {
    tools: "test/hosts",
    packages: ["vitest"],
    command: ["node_modules/vitest/vitest.mjs", "run"],
    globals: "vitest",
    files: (isWoven) => ({
      "vitest.config.js": isWoven
        ? `import around from "ts-around/vite";\nexport default { plugins: [around()] };`
        : "export default {};",
    }),
  },
  Jest: {
    tools: "test/frameworks/jest",
    packages: ["jest", "@jest", "ts-jest"],
    command: ["node_modules/jest/bin/jest.js", "--no-watchman"],
    globals: "@jest/globals",
    files: (isWoven) => ({
      "package.json": {
        jest: {
          cacheDirectory: "<rootDir>/node_modules/.cache/jest",
          moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
          transform: { "\\.ts$": isWoven ? "ts-around/jest" : "ts-jest" },
        },
      },
    }),
  },
};

/** Without `isWoven`, nothing in the project mentions ts-around. */
export function createSuite({ tools, packages, globals, files }, { compiler, isWoven }) {
  const { compilerOptions, include } = SERVICE["tsconfig.json"];
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  const linksTo = (folder, names) => names.map((name) => [name, path.join(folder, "node_modules", name)]);
  const links = Object.fromEntries([...linksTo("bench", LIBRARIES), ...linksTo(tools, packages)]);
  const suite = new Scripts(
    {
      ...SERVICE,
      ...Object.fromEntries(TESTED.map((name) => [`src/${name}/service.test.ts`, testFile(globals)])),
      ...(isWoven && { "src/aspects.ts": ASPECTS }),
      // With `isolatedModules`, ts-jest checks no types, which is its fastest.
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, isolatedModules: true, plugins: isWoven ? [ENTRY] : [] },
        include,
      },
      ...files(isWoven),
    },
    { compiler, links },
  );

  // A copy, as npm leaves it. Test runners compile a linked package as if it were the user's code.
  for (const name of ["package.json", "dist"]) {
    fs.cpSync(path.join(root, name), suite.path(`node_modules/ts-around/${name}`), { recursive: true });
  }
  for (const [name, target] of linksTo(root, Object.keys(dependencies))) {
    fs.mkdirSync(path.dirname(suite.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(target, suite.path(`node_modules/${name}`), "junction");
  }
  return suite;
}
