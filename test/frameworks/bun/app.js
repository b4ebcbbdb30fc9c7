// A project in the shape that `bun init` gives it, with the settings of docs/hosts/bun.md.
import path from "node:path";
import { PLUGIN, SOURCES } from "../../hosts/support/app.js";
import { blocksIn, readPage } from "../../support/pages.js";
import { execute, Project } from "../../support/project.js";
import { startWatcher } from "../../support/watcher.js";

// No crash reports.
process.env.DO_NOT_TRACK = "1";

const tools = path.join(import.meta.dirname, "node_modules");
/** The oldest that is supported, and the newest. */
export const BUNS = { 1.4: path.join(tools, "bun-1.4/bin/bun.exe"), 1.5: path.join(tools, "bun/bin/bun.exe") };

const COMPILER_OPTIONS = {
  ...{ target: "esnext", lib: ["esnext"], module: "preserve", moduleResolution: "bundler", moduleDetection: "force" },
  ...{ jsx: "react-jsx", allowJs: true, allowImportingTsExtensions: true, verbatimModuleSyntax: true, noEmit: true },
  types: ["bun"],
};

/** The files that a section of the page shows, by the names in their first lines. */
export function filesUnder(heading) {
  const section = readPage("docs/hosts/bun.md")
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return Object.fromEntries(blocksIn(section).map(({ code }) => [/^\S+ (\S+)/.exec(code)[1], code]));
}

export class BunApp extends Project {
  constructor(heading, { typescript = "7.1", version = "1.5", plugin, files } = {}) {
    super({
      builder: typescript === "7.1" ? "native" : "tspc",
      compilerOptions: COMPILER_OPTIONS,
      plugin: { ...PLUGIN, ...plugin },
      files: { ...SOURCES, "src/console.d.ts": "", ...filesUnder(heading), ...files },
    });
    this.command = BUNS[version];
    this.link("node_modules/@types/bun", path.join(tools, "@types/bun"));
  }

  bun(args, env) {
    return execute(this.command, args, { cwd: this.directory, env });
  }

  start(t, args) {
    return startWatcher(t, this, args, this.command);
  }
}
