// Lints made-up text in the place of real files, with the project's own settings.
import test from "ava";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { root } from "../support/project.js";

const [CYCLE, DIRECTION] = ["local/no-cycle", "import-x/no-restricted-paths"];

const eslint = new ESLint({
  cwd: root,
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === CYCLE || ruleId === DIRECTION,
});

async function lint(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages;
}

for (const text of [
  'import type { Project } from "./project.js";',
  'export type * as project from "./project.js";',
  'export type Project = import("./project.js").Project;',
]) {
  test(`a cycle through types is refused: ${text}`, async (t) => {
    const messages = await lint("transformer/compiler/syntax.ts", text);
    t.is(messages.length, 1);
    t.is(messages[0].ruleId, CYCLE);
    t.regex(messages[0].message, /syntax\.ts → \S+project\.ts → \S+syntax\.ts$/);
  });
}

for (const [title, file, specifier, rules] of [
  ["an import of an earlier folder passes", "transformer/print/new.ts", "../lower/lower.js", []],
  ["an import of a later folder is refused", "transformer/lower/new.ts", "../print/text.js", [DIRECTION]],
  ["a host may not import another", "transformer/hosts/bun/new.ts", "../tsc/plugin.js", [DIRECTION]],
  ["the runtime may not import the transformer", "runtime/profile/new.ts", "../../transformer/index.js", [DIRECTION]],
]) {
  test(title, async (t) => {
    const messages = await lint(file, `import type * as other from "${specifier}";`);
    t.deepEqual(
      messages.map(({ ruleId }) => ruleId),
      rules,
    );
  });
}
