// The page of a real run, opened from disk in Chromium.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { launchChromium } from "../samples/browser.js";
import { largeProfile } from "../support/large-profile.js";
import { node, profileOf, root as rootOf } from "../support/profiles.js";
import { expectSuccess, root } from "../support/project.js";
import { CLI, Scripts } from "../support/scripts.js";

const MARKUP = `</script><!--<script><img src=x onerror=alert(1)>"'&amp;`;
const ODD_FILE = `<b id=x>"&amp; %41'.ts`;

const SERVER = `import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { spin } from ${JSON.stringify(`./${ODD_FILE.replace(/ts$/, "js")}`)};

// ${MARKUP} \u202Ereversed
async function loadItem() {
  await sleep(80);
}
async function loadOrder() {
  for (let item = 0; item < 6; item++) await loadItem();
}
const server = createServer(async (request, response) => {
  if (request.url === "/report") spin(200);
  else await loadOrder();
  response.end();
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = server.address() as { port: number };
for (const route of ["orders/1", "orders/2", "report"]) await fetch(\`http://127.0.0.1:\${port}/\${route}\`);
process.exit();
`;
const SPIN = `export function spin(length: number) {
  for (const end = Date.now() + length; Date.now() < end; ) for (let i = 0, x = 0; i < 1e5; i++) x += i % 7;
}`;

const scripts = new Scripts({ "package.json": { type: "module" }, "main.ts": SERVER, [ODD_FILE]: SPIN });
const report = async (...args) => expectSuccess(await scripts.node([CLI, "report", ...args]));
let browser;

test.before(async () => {
  expectSuccess(await scripts.run(["--html", "run.html", "main.ts"], { TS_AROUND_SNAPSHOTS: "before" }));
  browser = await launchChromium();
});
test.after.always(() => browser?.close());

/** The test fails if the page asks for anything, complains, or has an element that the profile's text has made. */
function testPage(title, prepare, use, options) {
  test.serial(title, async (t) => {
    const url = pathToFileURL(scripts.path(await prepare())).href;
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const events = [];
    page.on("request", (request) => request.url() === url || events.push(request.url()));
    for (const name of ["console", "pageerror", "dialog"]) page.on(name, (it) => events.push(it.text?.() ?? it));
    await page.goto(url);
    const region = (name) => page.getByRole("region", { name, exact: true });
    const marked = () => region("Source").locator("[aria-current]").locator("td").allTextContents();
    await use(t, { page, region, marked });
    t.deepEqual(events, []);
    t.is(await page.locator("img, b, #x").count(), 0);
    t.is(await page.locator("script").count(), 2);
    t.true(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
    await page.close();
  });
}
const ofRun = () => "run.html";

testPage("it opens on the account, the slowest line and its source", ofRun, async (t, { page, region, marked }) => {
  t.regex(await region("Where the time went").innerText(), /waiting [\d.]+ m?s/);
  t.regex(await page.getByRole("option", { selected: true, name: "sleep" }).innerText(), /6 in a row[^]*main\.ts:8$/);
  t.regex((await marked()).join("|"), /^\|[\d.]+ m?s\|\d\d%\|12\|8\| {2}await sleep\(80\);$/);
  for (const part of [region("Source").locator("[aria-current]"), page.getByRole("treeitem").first()]) {
    const { y, height } = await part.boundingBox();
    t.true(y > 0 && y + height < 720);
  }
  t.true((await region("Source").innerText()).includes(`// ${MARKUP} \\u202ereversed`));
  t.is(await page.getByRole("link").getAttribute("href"), `vscode://file${scripts.path("main.ts")}:8`);
  await page.getByLabel("Editor").selectOption("WebStorm");
  t.is(new URL(await page.getByRole("link").getAttribute("href")).searchParams.get("file"), scripts.path("main.ts"));
});

testPage("a click in the flame graph zooms, and goes to the source", ofRun, async (t, { page, marked }) => {
  const box = (name) => page.getByRole("treeitem", { name }).first();
  const widthOf = async (name) => Math.round((await box(name).boundingBox()).width);
  const waitingOf = (name) => box(name).evaluate((it) => parseFloat(it.style.getPropertyValue("--waiting-part")));
  t.true((await waitingOf(/^sleep/)) > 70 && (await waitingOf(/^your code in spin/)) === 0);

  const [whole, before] = [await widthOf(/^All requests/), await widthOf(/^loadItem/)];
  await box(/^loadItem/).click();
  t.regex((await marked()).join("|"), /^[\d.]+ m?s\|.*\|12\|11\| +for .* await loadItem\(\);$/);
  t.true(before < whole);
  t.is(await widthOf(/^loadItem/), whole);
  t.is(await box(/^GET \/report/).count(), 0);
  await page.getByRole("button", { name: "Zoom out" }).click();
  t.is(await widthOf(/^loadItem/), before);
});

testPage("a route shows only its own lines, tree and source", ofRun, async (t, { page, region, marked }) => {
  const label = await page.getByRole("option", { name: /^GET \/report/ }).textContent();
  await page.getByLabel("Route").selectOption({ label });
  t.notRegex(await page.locator("main .answer, .tree").allInnerTexts().then(String), /sleep|orders/);
  t.is(await region("Source").getByRole("heading").textContent(), `${ODD_FILE}:2`);
  t.regex((await marked()).at(-1), /Date\.now/);
  t.is(
    decodeURIComponent(await page.getByRole("link").getAttribute("href")),
    `vscode://file${scripts.path(ODD_FILE)}:2`,
  );
});

testPage("all of it works by keyboard, and so does the search", ofRun, async (t, { page, region, marked }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target) => {
    for (let n = 0; n < 30 && !(await target.evaluate((it) => it.matches(":focus"))); n++) await press("Tab");
  };
  const heading = () => region("Source").getByRole("heading").textContent();
  await tabTo(page.getByRole("listbox"));
  await press("ArrowDown");
  t.not(await heading(), "main.ts:8");

  await tabTo(page.getByRole("tree"));
  await press("ArrowDown", "ArrowDown", "Enter");
  t.is(await heading(), "main.ts:15");
  t.true(await page.getByRole("button", { name: "Zoom out" }).isEnabled());
  await press("Escape");

  await tabTo(page.getByRole("button", { name: "Outline" }));
  await press("Enter", "Tab", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight");
  t.is((await marked())[4], "11");
  await press("ArrowLeft");
  t.is(await page.getByRole("treeitem", { name: "sleep" }).count(), 0);

  await press("/");
  await page.keyboard.type("SLEEP(");
  t.deepEqual(await region("Call tree").locator("code").allTextContents(), [
    ...["All requests", "GET /orders/:id", "loadOrder()", "loadItem()", "sleep(…)"],
  ]);
  t.deepEqual(await region("Slowest lines").locator("code").allTextContents(), ["sleep(…)"]);
  await page.getByRole("button", { name: "Flame graph" }).click();
  t.regex(await page.locator("[data-match=itself]").innerText(), /^sleep/);
});

testPage(
  "it is dark where the system is, unless the reader chooses light",
  ofRun,
  async (t, { page }) => {
    const brightness = async () =>
      Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).background")));
    t.true((await brightness()) < 50);
    await page.getByLabel("Theme").selectOption("Light");
    t.true((await brightness()) > 200);
  },
  { colorScheme: "dark", viewport: { width: 900, height: 700 } },
);

test.serial("its policy lets no other script in", async (t) => {
  const html = fs.readFileSync(scripts.path("run.html"), "utf8");
  scripts.write({ "tampered.html": html.replace("<body>", "<body><script>window.hasRun = true</script>") });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(scripts.path("tampered.html")).href);
  t.deepEqual(await page.evaluate("[window.hasRun, document.querySelectorAll('main').length]"), [undefined, 1]);
  t.regex(html, /content="default-src 'none'; script-src 'sha256-[^' ]+'; style-src 'sha256-[^' ]+';/);
});

testPage(
  "every text of a snapshot stays text",
  async () => {
    const calls = [node(MARKUP, 1, { waiting: 99, file: `/${MARKUP}\uD800`, inARow: 9, rounds: 1 })];
    const profile = profileOf([rootOf("request", MARKUP, calls)], { account: { libraries: [[MARKUP, 500]] } });
    scripts.write({ "hostile.json": { ...profile, lacks: [MARKUP], unfinished: [[MARKUP, 1]] } });
    await report("hostile.json", "--html", "hostile.html");
    return "hostile.html";
  },
  async (t, { page, region }) => {
    await page.getByRole("button", { name: "Outline" }).click();
    for (const name of ["Where the time went", "Slowest lines", "Source", "Call tree"]) {
      t.true((await region(name).innerText()).includes(MARKUP), name);
    }
    t.regex(await region("Source").innerText(), /no digest of this file[^]*not shown/);
  },
);

testPage(
  "a comparison opens on the line that was fixed, where it is now",
  async () => {
    scripts.write({ "main.ts": `\n\n${SERVER.replace("sleep(80)", "sleep(1)")}` });
    expectSuccess(await scripts.run(["main.ts"], { TS_AROUND_SNAPSHOTS: "after" }));
    await report("after", "--against", "before", "--html", "compared.html");
    return "compared.html";
  },
  async (t, { page, marked }) => {
    t.regex(
      await page.getByRole("listbox").getByRole("option").first().innerText(),
      /^-[\d.]+ m?s[^]*sleep[^]*main\.ts:10$/,
    );
    t.deepEqual((await marked()).slice(4), ["10", "  await sleep(1);"]);
    await page.getByRole("button", { name: "Slowest lines" }).click();
    t.true(await page.getByRole("listbox", { name: "Slowest lines" }).isVisible());
  },
);

testPage(
  "a source that has changed since the run is marked, and not shown",
  async () => {
    await report("before", "--html", "stale.html");
    return "stale.html";
  },
  async (t, { region }) => {
    t.regex(await region("Source").innerText(), /main\.ts:8[^]*has changed since the run/);
    t.is(await region("Source").locator("tr").count(), 0);
  },
);

testPage(
  "a snapshot of version 1 shows what it has",
  async () => {
    await report(path.join(root, "test/runtime/aspects/fixtures/timing-v1.json"), "--html", "first.html");
    return "first.html";
  },
  async (t, { page, region }) => {
    t.regex(await page.locator("main").innerText(), /no summary, no call tree and no source/);
    t.regex(await region("Costliest calls").innerText(), /\.ts:\d/);
  },
);

testPage(
  "a large profile is folded, says so, and draws only what is asked for",
  async () => {
    scripts.write(largeProfile(scripts.directory, 10_000));
    await report("snapshot.json", "--html", "large.html");
    return "large.html";
  },
  async (t, { page, region, marked }) => {
    t.regex(await region("Call tree").innerText(), /Past 20,000 nodes the smallest are folded, here 30,000\./);
    t.true((await page.locator("*").count()) < 10_000);
    await region("Slowest lines").getByRole("button", { name: "Show more (9,900 left)" }).click();
    await page.getByRole("searchbox").fill("part9.ts:1000");
    await page.getByRole("listbox").getByRole("option").click();
    t.regex((await marked()).join("|"), /\|5\|1000\|const value999 = /);
  },
);
