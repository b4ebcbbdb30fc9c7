// The hooks of `Bun.build`, and of Bun's dev server.
import fs from "node:fs";
import { Mistake } from "../../shared/mistake.js";
import { displayPath, resolvePath } from "../../shared/paths.js";
import { CODE, userFileOf } from "../../weave/session/ids.js";
import type { BundlerOptions } from "../../weave/session/options.js";
import { type Outcome, Session } from "../../weave/session/session.js";
import type { BuildResult, BundleBuilder } from "./api.js";
import { withCompilerPipes } from "./compiler-pipes.js";

/** As a woven file spells an aspect. */
const RELATIVE_SCRIPT = /^\.\.?\/.*\.[cm]?[jt]sx?$/;

export function setUpBuild(build: BundleBuilder, options: BundlerOptions): void {
  const session = new Session({ ...options, tsconfig: options.tsconfig ?? build.config.tsconfig });
  const seen = new Set<string>();
  const weave = (fileName: string): Outcome =>
    withCompilerPipes(() => session.weave(fs.readFileSync(fileName, "utf8"), fileName));

  // The only way to learn of files that another plugin has loaded.
  build.config.metafile ||= true;

  build.onLoad({ filter: CODE, namespace: "file" }, ({ path }) => {
    const fileName = userFileOf(path);
    if (fileName === undefined) return undefined;
    seen.add(fileName);
    const { edit, warnings } = weave(fileName);
    warn(warnings);
    return edit && { contents: edit.toString() };
  });

  // Under `"sideEffects": false`, Bun drops an import that brings in no name, unless a plugin has resolved it.
  build.onResolve({ filter: RELATIVE_SCRIPT }, ({ path, importer }) => {
    const fileName = resolvePath(importer, "..", path);
    return session.opened.some(({ weaver }) => weaver.aspectFiles.includes(fileName)) ? { path: fileName } : undefined;
  });

  build.onEnd((result) => {
    try {
      if (!result.success) return;
      refuseUnseen(result);
      warn(session.projectWarnings());
    } finally {
      session.close();
    }
  });

  function refuseUnseen({ metafile }: BuildResult): void {
    const missed = Object.keys(metafile?.inputs ?? {})
      .flatMap((input) => userFileOf(resolvePath(input)) ?? [])
      .find((fileName) => !seen.has(fileName) && weave(fileName).edit);
    if (missed === undefined) return;
    const problem = "another plugin has loaded this file, so its calls cannot be woven. List ts-around first.";
    throw new Mistake(displayPath(missed), problem);
  }
}

// Bun takes no warnings from a plugin.
function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
}
