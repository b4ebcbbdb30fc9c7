// How long the page of a large profile takes to open and to answer a click, beside one of a tenth the size.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../../test/samples/browser.js";
import { largeProfile } from "../../test/support/large-profile.js";
import { expectSuccess, Project } from "../../test/support/project.js";
import { median } from "../profile/folder.js";
import { printTable } from "../table.js";

const ROUNDS = 7;

/** Each finds an element in the page, and uses it. */
const ACTIONS = {
  "Click a line": '[...document.querySelectorAll("[role=option]")].at(-1).click()',
  "Zoom the flame graph": 'document.querySelectorAll(".box")[3].click()',
  "Open the outline": '[...document.querySelectorAll("button")].find((it) => it.textContent === "Outline").click()',
  Search: 'fire(Object.assign(document.querySelector("input"), { value: "step12" }), "input")',
  "Choose a route": 'fire(Object.assign(document.querySelector("select"), { selectedIndex: 2 }), "change")',
};
const PAINTED = "await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))";

export async function benchPage() {
  const pages = await Promise.all([1000, 10_000].map(writePage));
  const browser = await launchChromium();
  const rounds = pages.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, file] of pages.entries()) rounds[index].push(await measure(browser, file));
  }
  await browser.close();

  const rows = ["Open", ...Object.keys(ACTIONS)].map((name, step) => [
    `${name}, ms`,
    ...rounds.map((all) => median(all.map((times) => times[step]))),
  ]);
  rows.push(["Size, MB", ...pages.map((file) => fs.statSync(file).size / 1e6)]);
  printTable(
    ["The page", "1,000 lines, 5,000 nodes", "10,000 lines, 50,000 nodes", "Ratio"],
    rows.map(([name, small, large]) => [name, small, large, large / small]),
  );
}

async function writePage(lines) {
  const project = new Project();
  project.write(largeProfile(project.directory, lines));
  expectSuccess(await project.cli(["report", "snapshot.json", "--html", "page.html"]));
  return project.path("page.html");
}

/** The time from the start of navigation to the first picture, and then that of each action to the next picture. */
async function measure(browser, file) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(pathToFileURL(file).href);
  const times = [await page.evaluate(`(async () => { ${PAINTED}; return performance.now(); })()`)];
  for (const action of Object.values(ACTIONS)) {
    const timed = `const start = performance.now(); ${action}; ${PAINTED}; return performance.now() - start;`;
    const fire = "const fire = (element, type) => element.dispatchEvent(new Event(type));";
    times.push(await page.evaluate(`(async () => { ${fire} ${timed} })()`));
  }
  await page.close();
  return times;
}
