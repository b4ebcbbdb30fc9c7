// A caller that is two imports away from a barrel, and whose own text and types never change.
import fs from "node:fs";

export const PLUGIN = { wrap: ["garden"], aspects: ["./src/aspects.ts"] };

export const TO_LOCAL = `export { prune } from "./local.js";\n`;
export const TO_LIBRARY = `export { prune } from "garden";\n`;

export const FILES = {
  "src/aspects.ts": `import { advise } from "ts-around";\nadvise("*", { before: ({ site }) => console.log(site.label) });`,
  "src/local.ts": `export function prune(): string { return "by hand"; }`,
  "src/barrel.ts": TO_LOCAL,
  "src/index.ts": `export * from "./barrel.js";`,
  "src/main.ts": `import { prune } from "./index.js";\nconsole.log(prune());`,
};

export const LOCAL = ["by hand"];
export const LIBRARY = ["garden.prune", "pruned"];

/** Writes over a file in one step, so that no watcher sees it empty. */
export function save(project, name, text) {
  fs.writeFileSync(project.path(name), text.padEnd(project.read(name).length), { flag: "r+" });
}
