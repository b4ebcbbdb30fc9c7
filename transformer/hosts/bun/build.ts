// The hooks of `Bun.build`, and of Bun's dev server.
import fs from "node:fs";
import { Mistake } from "../../shared/mistake.js";
import { displayPath, resolvePath } from "../../shared/paths.js";
import { CODE, userFileOf } from "../../workspace/ids.js";
import { followProjectWarnings } from "../../workspace/new-warnings.js";
import type { BundlerOptions } from "../../workspace/options.js";
import { type WovenModule, Session } from "../../workspace/session.js";
import type { BuildResult, BundleBuilder } from "./api.js";
import { loadDataImports, markDataImports } from "./data-imports.js";
import { inBun, warn } from "./weaving.js";

/** As a woven file spells an aspect. */
const RELATIVE_SCRIPT = /^\.\.?\/.*\.[cm]?[jt]sx?$/;

export function setUpBuild(build: BundleBuilder, options: BundlerOptions): void {
  const session = new Session({ ...options, tsconfig: options.tsconfig ?? build.config.tsconfig });
  const seen = new Set<string>();
  const newWarnings = followProjectWarnings(session);
  // The dev server keeps one plugin through all its builds, and tells it of none.
  const isServer = build.config.entrypoints === undefined;

  function weave(fileName: string, code = fs.readFileSync(fileName, "utf8")): WovenModule {
    if (isServer) session.workspace.noticeSaves(session.inputsOf(fileName));
    return session.weave(code, fileName);
  }

  // The only way to learn of files that another plugin has loaded.
  build.config.metafile ||= true;

  build.onLoad({ filter: CODE, namespace: "file" }, ({ path }) => {
    const fileName = userFileOf(path);
    if (fileName === undefined) return undefined;
    seen.add(fileName);
    const code = fs.readFileSync(fileName, "utf8");
    const { edit, warnings } = inBun(() => weave(fileName, code));
    warn([...warnings, ...newWarnings()]);
    const contents = markDataImports(edit?.toString() ?? code, fileName);
    return contents === code ? undefined : { contents };
  });
  loadDataImports(build);

  // Under `"sideEffects": false`, Bun drops an import that brings in no name, unless a plugin has resolved it.
  build.onResolve({ filter: RELATIVE_SCRIPT }, ({ path, importer }) => {
    const fileName = resolvePath(importer, "..", path);
    return session.workspace.weavers.some((weaver) => weaver.aspectFiles.includes(fileName))
      ? { path: fileName }
      : undefined;
  });

  build.onEnd((result) => {
    try {
      if (result.success) inBun(() => refuseUnseen(result));
    } finally {
      session.workspace.close();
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
