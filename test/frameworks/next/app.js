// An app in the shape that create-next-app gives it, with the settings of docs/hosts/next.md.
import fs from "node:fs";
import path from "node:path";
import { launchChromium } from "../../samples/browser.js";
import { readSections } from "../../support/pages.js";
import { createFolder, Project, root } from "../../support/project.js";
import { PATIENCE, startWatcher } from "../../support/watcher.js";

process.env.NEXT_TELEMETRY_DISABLED = "1";
// `next dev` asks the registry for a newer version, unless it has no URL for that.
process.env.npm_config_registry = "http-off";
// A server that is killed leaves its socket behind.
process.env.TMPDIR = createFolder();

const tools = path.join(import.meta.dirname, "node_modules");
const NEXT = "node_modules/next/dist/bin/next";

export const BUNDLERS = { Turbopack: [], webpack: ["--webpack"] };
export const SET_UP = readSections("docs/hosts/next.md").find(({ title }) => title === "Set-up").files;

export function tsconfigWith(plugin) {
  const entry = { transform: "ts-around/transformer", wrap: ["garden"], aspects: ["./aspects.ts"], ...plugin };
  return {
    compilerOptions: {
      ...{ target: "ES2017", lib: ["dom", "dom.iterable", "esnext"], module: "esnext", moduleResolution: "bundler" },
      ...{ allowJs: true, skipLibCheck: true, strict: true, noEmit: true, incremental: true, jsx: "react-jsx" },
      ...{ esModuleInterop: true, resolveJsonModule: true, isolatedModules: true },
      plugins: [{ name: "next" }, entry],
      paths: { "@/*": ["./*"] },
    },
    include: ["next-env.d.ts", "**/*.ts", "**/*.tsx", ".next/types/**/*.ts", ".next/dev/types/**/*.ts", "**/*.mts"],
    exclude: ["node_modules"],
  };
}

/** Each run of the advice leaves one mark on the result: `garden.prune(pruned)`. */
export const ASPECTS = `import { advise } from "ts-around";

advise("*", { around: ({ site, proceed }) => (site.label.startsWith("garden") ? \`\${site.label}(\${proceed()})\` : proceed()) });
`;

const FILES = {
  ...SET_UP,
  "aspects.ts": ASPECTS,
  "app/globals.css": "body { margin: 0 }",
  "app/layout.tsx": `import "./globals.css";

export default function RootLayout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}`,
};

export class NextApp extends Project {
  constructor(bundler, { typescript = "6.0", plugin, manifest, files } = {}) {
    const settings = {
      "package.json": { name: "app", private: true, ...manifest },
      "tsconfig.json": tsconfigWith(plugin),
    };
    super({ builder: typescript === "7.1" ? "native" : "tspc", files: { ...FILES, ...settings, ...files } });
    this.flags = BUNDLERS[bundler];
    fs.rmSync(this.path("src"), { recursive: true });
    // Turbopack follows no link out of the app.
    fs.unlinkSync(this.path("node_modules/ts-around"));
    for (const name of ["package.json", "dist"]) this.#install(path.join(root, name), `ts-around/${name}`);
    this.link("node_modules/ts-around/node_modules", path.join(root, "node_modules"));
    this.#install(tools, "");
  }

  #install(source, name) {
    const target = this.path(`node_modules/${name}`);
    if (fs.statSync(source).isDirectory()) {
      for (const entry of fs.readdirSync(source)) this.#install(path.join(source, entry), `${name}/${entry}`);
      return;
    }
    fs.mkdirSync(path.dirname(target), { recursive: true });
    try {
      fs.linkSync(source, target);
    } catch {
      fs.copyFileSync(source, target);
    }
  }

  build(env) {
    return this.node([NEXT, "build", ...this.flags], env);
  }

  /** Runs `next dev` or `next start` until the test ends. */
  async serve(t, command) {
    const flags = command === "dev" ? this.flags : [];
    const server = await startWatcher(t, this, [NEXT, command, ...flags, "--hostname", "127.0.0.1", "--port", "0"]);
    const [url] = /http:\S+$/.exec(await server.until(/http:\/\/127\.0\.0\.1:\d+(?=\s)/));
    await server.until(/Ready/);
    return { ...server, url, get: async (route) => (await fetch(url + route)).text() };
  }
}

export async function openPage(t, url) {
  const browser = await launchChromium();
  t.teardown(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.goto(url);
  return page;
}
