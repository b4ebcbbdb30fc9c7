import test from "ava";
import { BUILDERS, Project } from "../../support/project.js";

const FILES = {
  // `garden-tools` declares `rake`, but the user knows the object from `garden`.
  "src/db.ts": `import { makeBed } from "garden";\nexport const bed = makeBed();`,
  "src/barrel.ts": `export * from "./db.js";`,
  "src/default.ts": `import { Bed } from "garden";\nexport default new Bed();`,
  "src/cache.ts": "export const cache = new Map<string, string>();",
  "src/own.ts": "export function hoe() {}",
  "src/a.ts": `import { bed } from "./barrel.js"; // @wrap\nbed.rake();`,
  "src/b.ts": `import bed from "./default.js"; // @wrap\nbed.count();`,
  "src/c.ts": `import { cache } from "./cache.js"; // @wrap\ncache.clear();`,
  "src/d.ts": `import { hoe } from "./own.js"; // @wrap other\nhoe();`,
  "src/e.ts": `import { bed } from "./db.js";\nbed.count();`,
  "src/mended.ts": `import { bed } from "./barrel.js";\nimport type {} from "garden"; // @wrap\nbed.rake();`,
};

for (const builder of BUILDERS) {
  test(`to wrap a file that only exports a library's instance names the library (${builder})`, async (t) => {
    const project = new Project({ builder, files: FILES, plugin: { wrap: ["./src/db.ts"] } });
    const { status, output } = await project.build();
    const fix = `belongs to "garden". Add "garden" to "wrap"`;
    const directive = `${fix}, or to this file: import type {} from "garden"; // @wrap`;
    t.deepEqual(output.replaceAll(" ts-around: warning:", "").trimEnd().split("\n").sort(), [
      `src/a.ts:1:39: @wrap on "./barrel.js" matches no call. bed.rake ${directive}`,
      `src/b.ts:1:36: @wrap on "./default.js" matches no call. bed.count ${directive}`,
      `src/c.ts:1:40: @wrap on "./cache.js" matches no call. cache.clear belongs to "globalThis". Add "globalThis" to "wrap".`,
      `src/d.ts:1:36: @wrap other on "./own.js" matches no call.`,
      `tsconfig.json: wrap[0] "./src/db.ts" matches no call. bed.count ${fix}.`,
    ]);
    t.is(status, 0);
    t.regex(project.read("dist/mended.js"), /__around\(.*"rake"/);
  });
}
