import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { readPage } from "../support/pages.js";
import { root } from "../support/project.js";

const docs = fs.readdirSync(path.join(root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", "samples/README.md", ...docs.map((name) => `docs/${name}`)];

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!fs.existsSync(path.join(root, target))) return false;
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  return !anchor || [...readPage(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor);
}

test("every link in the manual leads to a file and a heading", (t) => {
  const broken = PAGES.flatMap((page) =>
    Array.from(readPage(page).matchAll(/\]\((?!https:)([^)\s]+)\)/g), ([, link]) => link)
      .filter((link) => !leadsSomewhere(page, link))
      .map((link) => `${page}: ${link}`),
  );
  t.deepEqual(broken, []);
});

test("the README lists every page, or for a host, the page of hosts does", (t) => {
  t.deepEqual(
    docs.filter(
      (name) => !readPage("README.md").includes(`](docs/${name})`) && !readPage("docs/hosts.md").includes(`](${name})`),
    ),
    [],
  );
});
