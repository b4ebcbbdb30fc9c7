import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";

const SOURCE = `// @wrap
import { sum } from "garden";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";
const timer = timing();
advise("garden", timer);
advise("garden", { before: ({ site }) => console.log(site.package) });
sum(1, 2);
console.log(timer.stats()[0]?.busiestSite);`;

const ROOTS = {
  "npm's workspaces": [{ "package.json": { name: "root", type: "module", workspaces: ["src/*"] } }, "@shop/api"],
  "pnpm's workspace": [{ "pnpm-workspace.yaml": "packages: [src/*]" }, "@shop/api"],
  "no workspace": [{}, undefined],
};

for (const [index, [title, [root, name]]] of Object.entries(ROOTS).entries()) {
  test(`the package of a site, under ${title}`, async (t) => {
    const files = { ...root, "src/api/package.json": { name: "@shop/api", type: "module" }, "src/api/main.ts": SOURCE };
    const project = new Project({ builder: BUILDERS[index % 2], files });
    const place = `${name ? `${name}/` : ""}src/api/main.ts:8:1`;
    t.deepEqual(await project.buildAndRun("dist/api/main.js"), [String(name), place]);
    t.is(JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout).sites[0].package, name);
  });
}
