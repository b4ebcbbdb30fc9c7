// Vite as a page meets it: over HTTP, with dependencies bundled ahead, and with a worker.
import test from "ava";
import { launchChromium } from "../samples/browser.js";
import { expectSuccess } from "../support/project.js";
import { startWatcher } from "../support/watcher.js";
import { BundledApp } from "./support/bundlers.js";

const FILES = {
  "index.html": `<script type="module" src="/src/main.ts"></script>`,
  "src/aspects.ts": `import { advise } from "ts-around";
advise("garden", { around: ({ site, proceed }) => site.label + " " + proceed() });`,
  "src/job.ts": `import { prune } from "garden";\npostMessage(prune());`,
  "src/main.ts": `import { sum } from "garden";
import Job from "./job.ts?worker";
new Job().onmessage = ({ data }: MessageEvent) => (document.body.innerHTML = \`<p>\${sum(1, 2)}, \${data}</p>\`);`,
};

async function textServed(t, app, command) {
  const server = await startWatcher(t, app, [app.bin("vite"), command, "--host", "127.0.0.1", "--port", "0"]);
  const [url] = /http:\S+\/$/.exec(await server.until(/http:\/\/127\.0\.0\.1:\d+\//));
  const browser = await launchChromium();
  t.teardown(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page.locator("p").textContent({ timeout: 0 });
}

const createApp = () => new BundledApp("Vite", { typescript: "7.1", files: FILES, manifest: { sideEffects: false } });

test.serial("Vite's dev server weaves a page and its worker", async (t) => {
  t.is(await textServed(t, createApp(), "dev"), "garden.sum 3, garden.prune pruned");
});

test.serial("Vite's build weaves a page and its worker", async (t) => {
  const app = createApp();
  expectSuccess(await app.npx(["vite", "build"]));
  t.is(await textServed(t, app, "preview"), "garden.sum 3, garden.prune pruned");
});
