import { setTimeout } from "node:timers/promises";
import test from "ava";
import { save } from "../../support/barrel.js";
import { PATIENCE } from "../../support/watcher.js";
import { NextApp, tsconfigWith } from "./app.js";
import { checkRoutes, ROUTES, WRAP_ALL } from "./routes.js";

const TO_LIBRARY = `export type Tool = typeof import("garden");`;
const TO_LOCAL = `export type Tool = { prune(): string };`;

// The route's own text never changes, and no bundler loads the file that its types come from.
const TOOL = {
  "app/tool/route.ts": `import * as garden from "garden";
import { sharpen } from "garden-tools";
import type { Tool } from "@/lib/types";

export const GET = () => new Response((garden as unknown as Tool).prune() + " " + sharpen());`,
};

/** Next prints nothing when it has seen a save. */
async function untilServed(t, server, expected) {
  const patience = AbortSignal.timeout(PATIENCE);
  let text;
  while ((text = await server.get("/tool")) !== expected && !patience.aborted) await setTimeout(100);
  t.is(text, expected);
}

for (const [bundler, typescript] of [
  ["Turbopack", "7.1"],
  ["webpack", "6.0"],
]) {
  test.serial(`${bundler} on TypeScript ${typescript}: weaves every kind of route, and each edit`, async (t) => {
    const app = new NextApp(bundler, { typescript, plugin: WRAP_ALL, files: ROUTES });
    const page = await checkRoutes(t, await app.serve(t, "dev"));

    save(app, "app/counter.tsx", ROUTES["app/counter.tsx"].replace("sum(1, 2)", "sum(5, 6)"));
    await page.locator("main button", { hasText: "11" }).waitFor();
    t.is(await page.locator("main button").textContent(), "garden.sum(11)");
    // Fast Refresh has kept the state.
    t.is(await page.locator("output").count(), 1);
  });

  test.serial(`${bundler}: follows types in other files, options, and a mistake that is mended`, async (t) => {
    const app = new NextApp(bundler, { typescript: "7.1", files: TOOL });
    const server = await app.serve(t, "dev");
    t.is(await server.get("/tool"), "pruned sharp");
    app.write({ "lib/types.ts": TO_LIBRARY });
    await untilServed(t, server, "garden.prune(pruned) sharp");
    save(app, "lib/types.ts", TO_LOCAL);
    await untilServed(t, server, "pruned sharp");

    app.write({ "tsconfig.json": tsconfigWith({ wrap: ["gardne"] }) });
    const patience = AbortSignal.timeout(PATIENCE);
    while (!(await server.get("/tool")).includes("gardne") && !patience.aborted) await setTimeout(100);
    await server.until(/ts-around: wrap\[0\]: cannot find module "gardne"/);

    app.write({ "tsconfig.json": tsconfigWith({ wrap: ["garden-tools", "weather"] }) });
    await untilServed(t, server, "pruned garden-tools.sharpen(sharp)");
    await server.until(/ts-around: warning: wrap\[1\] "weather" matches no call/);
  });
}
