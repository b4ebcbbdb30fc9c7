// A command that keeps running, as a watch mode does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { withOwnCache } from "./ts-patch-cache.js";

/** In milliseconds. It is less than ava's, which would end the whole run and show nothing of what was printed. */
export const PATIENCE = 120_000;

const HAS_GROUPS = process.platform !== "win32";

/** Runs Node, or another command, in the project until the test ends. */
export async function startWatcher(t, project, args, command = project.execPath ?? process.execPath) {
  let output = "";
  let wake = () => {};
  const child = await new Promise((started) => {
    const ended = withOwnCache((cache) => {
      const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", CI: undefined, ...cache };
      const spawned = spawn(command, args, { cwd: project.directory, env, detached: HAS_GROUPS });
      started(spawned);
      return once(spawned, "close").then(() => wake());
    });
    t.teardown(() => (killAll(child), ended));
  });
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
      wake();
    });
  }

  return {
    /** Waits for the pattern, and returns what was printed from the last match to the end of this one. */
    async until(pattern) {
      const patience = AbortSignal.timeout(PATIENCE);
      patience.addEventListener("abort", () => wake());
      let match;
      while (!(match = pattern.exec(output))) {
        if (child.exitCode !== null) throw new Error(`ended before it printed ${pattern}:\n${output}`);
        if (patience.aborted) throw new Error(`has still not printed ${pattern}:\n${output}`);
        await new Promise((resolve) => (wake = resolve));
      }
      const printed = output.slice(0, match.index + match[0].length);
      output = output.slice(printed.length);
      return printed;
    },
  };
}

// esbuild's own process outlives a Node that is killed in the middle of a build, and keeps its output open.
function killAll(child) {
  try {
    process.kill(HAS_GROUPS ? -child.pid : child.pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}
