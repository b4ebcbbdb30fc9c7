import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const PRELUDE = `import { site } from ${JSON.stringify(new URL("calls.js", import.meta.url))};`;

/**
 * Runs a module given as text, with `site` in scope unless it has another `prelude`, and resolves with how it ended.
 * Each time that it prints "ready", it is sent `signal`, `delay` milliseconds later.
 */
export function run(source, { flags = [], env = {}, signal = "SIGINT", delay = 0, prelude = PRELUDE } = {}) {
  const child = spawn(process.execPath, [...flags, "--input-type=module", "--eval", prelude + source], {
    cwd: import.meta.dirname,
    env: { ...process.env, ...env },
    timeout: 240_000,
    killSignal: "SIGKILL",
  });
  const output = { stdout: "", stderr: "" };
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output.stdout += text;
    if (text.includes("ready")) setTimeout(() => child.kill(signal), delay);
  });
  return new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })));
}

export function temporaryFolder(t) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-around-"));
  t.teardown(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}
