import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { expectSuccess } from "../../support/project.js";
import { ASPECTS, BUNDLERS, NextApp, tsconfigWith } from "./app.js";
import { checkRoutes, ROUTES, WRAP_ALL } from "./routes.js";

const COUNT_PROGRAMS = {
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, "count-programs.cjs"))}`,
};

const PAGE = {
  "app/page.tsx": `import { sharpen } from "garden-tools";
import type { Tool } from "@/lib/types";
import { tool } from "@/lib/tool";

export default function Home() {
  return <p>{(tool as Tool).prune() + " " + sharpen() + " NAME"}</p>;
}`,
  "lib/tool.ts": `import * as garden from "garden";\nexport const tool: unknown = garden;`,
  "lib/types.ts": `export type Tool = typeof import("garden");`,
};

async function buildPage(app, env) {
  expectSuccess(await app.build(env));
  return /<p>(.*?)<\/p>/.exec(app.read(".next/server/app/index.html"))[1];
}

for (const [bundler, typescript] of [
  ["Turbopack", "6.0"],
  ["webpack", "7.1"],
]) {
  test.serial(`${bundler} on TypeScript ${typescript}: one program weaves every kind of route`, async (t) => {
    const app = new NextApp(bundler, { typescript, plugin: WRAP_ALL, files: ROUTES });
    t.notRegex(expectSuccess(await app.build(COUNT_PROGRAMS)).output, /ts-around[:/]/);
    t.is(app.read("programs.log"), "tsconfig.json\n");
    await checkRoutes(t, await app.serve(t, "start"));
  });
}

for (const bundler of Object.keys(BUNDLERS)) {
  test.serial(`${bundler}: keeps the user's loaders, and its cache follows types, options and TS_AROUND`, async (t) => {
    const app = new NextApp(bundler, {
      typescript: "7.1",
      manifest: { sideEffects: false },
      files: {
        ...PAGE,
        "name-loader.cjs": `module.exports = (code) => code.replace("NAME", "Ivy");`,
        "next.config.ts": `import path from "node:path";
import around from "ts-around/next";

const loader = path.resolve("name-loader.cjs");

export default around(
  async () => ({
    typescript: { ignoreBuildErrors: true },
    turbopack: { rules: { "*.tsx": { condition: { not: "foreign" }, loaders: [loader] } } },
    webpack(config) {
      config.module.rules.push({ test: /page\\.tsx$/, enforce: "pre", loader });
      return config;
    },
  }),
  { wrap: process.env.WRAP?.split(" ") },
);`,
      },
    });
    t.is(await buildPage(app), "garden.prune(pruned) sharp Ivy");
    app.write({ "lib/types.ts": `export type Tool = { prune(): string };` });
    t.is(await buildPage(app), "pruned sharp Ivy");
    app.write({ "tsconfig.json": tsconfigWith({ wrap: ["garden-tools"] }) });
    t.is(await buildPage(app), "pruned garden-tools.sharpen(sharp) Ivy");
    t.is(await buildPage(app, { WRAP: "garden" }), "pruned sharp Ivy");
    t.is(await buildPage(app), "pruned garden-tools.sharpen(sharp) Ivy");
    t.is(await buildPage(app, { TS_AROUND: "off" }), "pruned sharp Ivy");
  });

  test.serial(`${bundler}: a mistake fails the build, and warnings are shown from the cache too`, async (t) => {
    const app = new NextApp(bundler, {
      typescript: "7.1",
      files: {
        "next.config.ts": `import around from "ts-around/next";
export default around(Promise.resolve({ typescript: { tsconfigPath: "tsconfig.app.json" } }));`,
        "tsconfig.app.json": tsconfigWith({ wrap: ["gardne"] }),
        ...PAGE,
        "app/page.tsx": `// @wrap dig\n${PAGE["app/page.tsx"]}`,
        "aspects.ts": `${ASPECTS}advise("gardne", { before() {} });`,
      },
    });
    const { status, output } = await app.build();
    t.not(status, 0);
    t.regex(output, /tsconfig\.app\.json: ts-around: wrap\[0\]: cannot find module "gardne"\. Did you mean "garden"\?/);

    app.write({ "tsconfig.app.json": tsconfigWith({ wrap: ["garden", "weather"] }) });
    for (const run of ["first", "cached"]) {
      const { output } = expectSuccess(await app.build());
      t.regex(output, /app\/page\.tsx:1:4: ts-around: warning: @wrap dig on "garden-tools" matches no call/, run);
      t.is(output.match(/ts-around: warning: wrap\[1\] "weather" matches no call/g)?.length, 1, run);
      t.is(output.match(/ts-around: warning: the advice for "gardne" matches no woven call/g)?.length, 1, run);
    }
  });
}

test.serial("Turbopack: weaves a cached component in one app of a workspace, built from its root", async (t) => {
  const page = `import { prune } from "garden";

export default async function Home() {
  "use cache";
  return <p>{prune()}</p>;
}`;
  const app = new NextApp("Turbopack", { typescript: "7.1", files: { "app/page.tsx": page } });
  app.write({
    "apps/web/package.json": { name: "web" },
    "apps/web/next.config.mjs": `import path from "node:path";
import around from "ts-around/next";
export default around({ cacheComponents: true, turbopack: { root: path.resolve(import.meta.dirname, "../..") } });`,
  });
  for (const name of ["app", "aspects.ts", "tsconfig.json"])
    fs.renameSync(app.path(name), app.path(`apps/web/${name}`));
  app.flags = ["apps/web"];
  expectSuccess(await app.build());
  t.regex(app.read("apps/web/.next/server/app/index.html"), /<p>garden\.prune\(pruned\)<\/p>/);
});
