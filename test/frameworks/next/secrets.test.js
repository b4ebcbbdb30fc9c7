import fs from "node:fs";
import test from "ava";
import { expectSuccess } from "../../support/project.js";
import { BUNDLERS, NextApp } from "./app.js";

const PAGE = `import * as garden from "garden";

const HELD = "SECRET_HELD";

export async function getServerSideProps() {
  const beds: Record<string, { count(): number }> = {};
  const jobs: any = garden;
  const tokens = { "SECRET_LISTED": () => 1 };
  const counts = [
    garden.same("SECRET_ARGUMENT").toUpperCase().length,
    beds["SECRET_KEY"]?.count(),
    await jobs["SECRET_MEMBER"]?.(),
    jobs[HELD]?.(),
    tokens["SECRET_LISTED"](),
  ];
  return { props: { count: counts.filter(Boolean).length } };
}

export default function Keys({ count }: { count: number }) {
  return <p>{garden.prune()} {count}</p>;
}`;

/** It follows no link, as those lead to installed packages. */
function textUnder(app, folder) {
  const texts = fs.readdirSync(app.path(folder), { withFileTypes: true }).map((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return textUnder(app, name);
    return entry.isFile() && /\.(js|json|html)$/.test(name) ? app.read(name) : "";
  });
  return texts.join("\n");
}

for (const bundler of Object.keys(BUNDLERS)) {
  test.serial(`${bundler}: no literal of the server reaches the browser, and no socket the output`, async (t) => {
    const files = {
      "pages/keys.tsx": PAGE,
      "next.config.ts": `import around from "ts-around/next";\nexport default around({ typescript: { ignoreBuildErrors: true } });`,
    };
    const app = new NextApp(bundler, { typescript: "7.1", plugin: { wrap: ["*"], awaited: true }, files });
    expectSuccess(await app.build());

    const browser = textUnder(app, ".next/static");
    t.true(browser.includes("garden.same(…).toUpperCase"), "the table is in the bundle");
    t.is(browser.match(/SECRET_\w+/g), null);
    t.true(textUnder(app, ".next/server").includes("SECRET_ARGUMENT"));
    t.is(textUnder(app, ".next").match(/ts-around-\w+[/\\]+socket/g), null);
  });
}
