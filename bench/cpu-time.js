// The CPU time of a command, user and system, with all the processes that it starts. It needs Linux's /proc.
import fs from "node:fs";
import path from "node:path";
import { createFolder, expectSuccess } from "../test/support/project.js";

const PRELOAD = `--require ${JSON.stringify(path.join(import.meta.dirname, "tree-cpu.cjs"))}`;

/** `run` starts Node with the variables that it is given. Its result comes back with `cpuSeconds`. */
export async function withCpuTime(run, nodeOptions = "") {
  const log = path.join(createFolder(), "cpu.txt");
  const env = { NODE_OPTIONS: `${nodeOptions} ${PRELOAD}`, CPU_LOG: log, CPU_PARENT: String(process.pid) };
  const result = expectSuccess(await run(env));
  const lines = fs.readFileSync(log, "utf8").split("\n");
  return { ...result, cpuSeconds: lines.reduce((sum, line) => sum + Number(line), 0) };
}
