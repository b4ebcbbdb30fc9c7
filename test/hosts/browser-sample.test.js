import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import * as esbuild from "esbuild";
import { launchChromium } from "../samples/browser.js";
import { unprinted } from "../samples/pages.js";
import { build, callsIn, ROOT } from "../samples/samples.js";

test("the runtime, timing() and logging() run in Chromium", async (t) => {
  await build("browser");
  const folder = path.join(ROOT, "samples/browser");
  await esbuild.build({
    absWorkingDir: folder,
    entryPoints: ["dist/main.js"],
    bundle: true,
    outfile: "dist/bundle.js",
  });

  const browser = await launchChromium();
  t.teardown(() => browser.close());
  const page = await browser.newPage();
  page.on("pageerror", (error) => t.fail(error.stack));
  await page.goto(pathToFileURL(path.join(folder, "index.html")).href);

  const report = await page.locator("#report:not(:empty)").textContent();
  const log = await page.locator("#log").textContent();
  t.deepEqual(callsIn(report), { "globalThis.TextEncoder.encode": 1, "globalThis.SubtleCrypto.digest": 1 });
  t.regex(log, /\.encode\("pie"\) → Uint8Array\(3\) \[112, 105, 101\] \(/);
  t.regex(log, /subtle\.digest\("SHA-256", Uint8Array\(3\) \[112, 105, 101\]\) → ArrayBuffer\(32\) \(/);
  t.deepEqual(unprinted("browser", log + report), []);
});
