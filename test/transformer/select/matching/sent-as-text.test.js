import path from "node:path";
import test from "ava";
import { expectSuccess, Project, root } from "../../../support/project.js";
import { allAre, testSites } from "../../../support/tables.js";

// The signatures have the shapes of Puppeteer's, workerpool's, Selenium's, lodash's and others'.
const TOOLS = `
  export function away<T>(task: string | (() => T)): T;
  export function inPage<Func extends (...args: any[]) => unknown>(pageFunction: Func | string): Promise<Awaited<ReturnType<Func>>>;
  export function exec<T extends (...args: any[]) => any>(method: string | T, params?: Parameters<T>): Promise<ReturnType<T>>;
  export function execute<T>(script: string | Function, ...args: unknown[]): Promise<T>;
  export class Remote { constructor(code?: string | (() => void)) }
  export function map<T, R>(items: T[], by: string | ((item: T) => R)): R[];
  export function pick<T>(by: string | number | (() => T)): T;
  export function select<T>(selector: string | (() => T)): T;
  export function tap<T>(value: T, then: string | ((value: T) => void)): T;
  export function retry<T>(policy: "never" | (() => T)): T;
  export function fail(message: string | (() => string)): never;
  export function describe(name: string | Function, body: () => void): void;
  export function build(script: string | (() => string)): void;`;

const settings = {
  compilerOptions: { lib: ["es2022", "dom"], types: ["node"] },
  plugin: { wrap: [{ module: "garden", kind: ["call", "get", "passed"] }] },
  files: {
    "node_modules/tools/package.json": { name: "tools", types: "index.d.ts" },
    "node_modules/tools/index.d.ts": TOOLS,
  },
  prelude: `import * as garden from "garden"; import * as tools from "tools"; import { test } from "node:test";
    import type { Page } from ${JSON.stringify(path.join(root, "node_modules/playwright-core/index.js"))};
    declare const page: Page, wet: boolean; const { prune } = garden;`,
};

const count = (sites) => sites.length;

testSites("a function is left as written where a parameter takes it or its text", settings, count, {
  ...allAre(0, [
    "tools.away(() => prune())",
    "tools.inPage(async function () { return [1].map(() => prune()); })",
    "tools.exec(() => [garden.prune, [1].map(prune)])",
    "tools.execute((() => prune()) as Function)",
    "new tools.Remote(() => { prune(); })",
    "page.evaluate(() => prune())",
    'page.locator("p").evaluateAll(() => prune())',
    'page.$eval("p", () => prune())',
    "page.waitForFunction(() => prune())",
    "page.addInitScript(() => prune())",
    "function job() { return prune(); } tools.away(job)",
    "function job(): string; function job() { return prune(); } tools.away(job)",
    "const job = () => prune(), same = job, { away: send } = tools; send(same)",
    "const jobs = { a: () => prune(), b() { return prune(); } }; tools.away(wet ? jobs.a : jobs.b)",
  ]),
  ...allAre(1, [
    '"a".replace("a", () => prune())',
    "window.setTimeout(() => prune())",
    'test(() => void prune()); test("a", () => {})',
    'page.exposeFunction("a", () => prune())',
    "page.waitForURL(() => Boolean(prune()))",
    "page.route(() => Boolean(prune()), () => {})",
    "page.evaluate((text) => text, prune())",
    "tools.map([1], () => prune())",
    "tools.pick(() => prune())",
    "tools.select(() => prune())",
    "tools.tap(1, () => void prune())",
    "tools.retry(() => prune())",
    "if (wet) tools.fail(() => prune())",
    "tools.describe(() => prune(), () => {})",
    "tools.build(() => prune())",
    "const job = () => prune(); { const job = () => 1; tools.away(job); }",
  ]),
});

test("list names a call that is left because its function is sent", async (t) => {
  const main = 'import { prune } from "garden"; // @wrap\nimport { away } from "tools";\naway(() => prune());';
  const project = new Project({ builder: "native", files: { ...settings.files, "src/main.ts": main } });
  const { stdout } = expectSuccess(await project.cli(["list"]));
  t.regex(stdout, /src\/main\.ts:3:12 +garden\.prune +its function is sent elsewhere as text/);
});
