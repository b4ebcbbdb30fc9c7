// Preloaded into each Node process of a command. The lines that they add to CPU_LOG sum to the CPU time of them all.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

/** Linux counts in these, whatever the kernel's own clock. */
const TICKS_PER_SECOND = 100;

/** Its time includes that of the children that it has waited for. */
function readProcess(id) {
  try {
    const fields = fs.readFileSync(`/proc/${id}/stat`, "utf8").split(") ").at(-1).split(" ").map(Number);
    const ticks = fields.slice(11, 15).reduce((sum, part) => sum + part);
    return [{ parent: fields[1], seconds: ticks / TICKS_PER_SECOND }];
  } catch {
    // It has just ended.
    return [];
  }
}

function report() {
  const ids = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  // Nobody waits for TypeScript 7's process, so `time` would leave it out.
  const children = ids.flatMap(readProcess).filter(({ parent }) => parent === process.pid);
  const own = process.ppid === Number(process.env.CPU_PARENT) ? readProcess(process.pid) : [];
  fs.appendFileSync(process.env.CPU_LOG, [...own, ...children].map(({ seconds }) => `${seconds}\n`).join(""));
}

if (isMainThread) process.on("exit", report);
