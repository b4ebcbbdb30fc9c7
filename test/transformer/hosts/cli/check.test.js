import test from "ava";
import { readPage, blocksIn } from "../../../support/pages.js";
import { expectSuccess, Project } from "../../../support/project.js";
import { testCheck } from "./checking.js";

const create = (settings) => new Project({ ...settings, builder: "native" });

// The other compilers go through the same cases in the matrix of hosts.
testCheck("7.1", create);

test.serial("it prints what the manual shows", async (t) => {
  const [command, output] = blocksIn(readPage("docs/cli.md").split("\n## check\n")[1]).map(({ code }) => code);
  const project = create({ files: { "src/main.ts": `// @wrap\nimport { sum } from "garden";\nsum(1, 2);` } });
  expectSuccess(await project.buildPlain([]));
  t.like(await project.cli(command.trim().split(" ").slice(2)), { status: 1, output });
});
