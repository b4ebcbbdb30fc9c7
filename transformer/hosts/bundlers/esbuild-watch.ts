// Tells esbuild's watch mode of the files that weaving reads, which it may never load: types and options.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { PluginBuild } from "esbuild";
import type { Session } from "../../workspace/session.js";

/** Returns a function that names the files to watch: once for each project, and not for each of its files. */
export function watchInputs(build: PluginBuild, session: Session): () => string[] {
  // esbuild notes the state of a file only after we have read it, and so misses a save in between. A plugin cannot
  // ask for another build, but it can create a file that is watched.
  const alarm = path.join(os.tmpdir(), `ts-around-rebuild-${randomUUID()}`);
  const resetAlarm = (): void => fs.rmSync(alarm, { force: true });
  let startedAt = 0;
  let watchedProjects = -1;

  build.onStart(() => {
    resetAlarm();
    startedAt = Date.now();
    watchedProjects = -1;
  });
  build.onEnd(() => {
    if (watchedProjects >= 0 && session.workspace.missedSaveSince(startedAt)) fs.writeFileSync(alarm, "");
  });
  build.onDispose(resetAlarm);

  return () => {
    if (watchedProjects === session.workspace.weavers.length) return [];
    watchedProjects = session.workspace.weavers.length;
    return [alarm, ...session.workspace.userFiles()];
  };
}
