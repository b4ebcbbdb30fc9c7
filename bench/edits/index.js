// How long after a saved edit a service is up again, beside tsx.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, Scripts } from "../../test/support/scripts.js";
import { median } from "../profile/folder.js";
import { printTable } from "../table.js";
import { EDITED, SERVICE } from "./workload.js";

const TSX = createRequire(import.meta.url).resolve("tsx/cli");
const LINKS = Object.fromEntries(
  ["express", "@types/express", "zod", "kysely"].map((name) => [name, path.join("bench/node_modules", name)]),
);
const ROUNDS = 3;

export async function benchEdits() {
  const rows = [];
  for (const compiler of [6, 7]) {
    const create = () => new Scripts(SERVICE, { compiler, links: LINKS });
    const [ours, theirs] = [create(), create()];
    const compare = async (measure) => {
      const [tsx, run] = await inTurns(await measure(theirs, [TSX]), await measure(ours, [CLI, "run"]));
      return run / tsx;
    };
    const ratios = [
      await compare(starting()),
      await compare(starting(EDITED.feature)),
      await compare(starting(EDITED.shared)),
    ];
    const watchers = [await watching(theirs, [TSX, "watch"]), await watching(ours, [CLI, "run", "--watch"])];
    const [tsx, run] = await inTurns(...watchers.map(({ measure }) => measure));
    for (const { stop } of watchers) await stop();
    rows.push([`TypeScript ${compiler}`, ...ratios, run / tsx]);
  }
  printTable(["Until it listens ÷ tsx", "unchanged", "one feature edited", "a shared file edited", "--watch"], rows);
}

let edits = 0;
function edit(scripts, name) {
  scripts.write({ [name]: SERVICE[name].replace("edit 0", `edit ${++edits}`) });
}

function launch(scripts, command) {
  const child = spawn(scripts.execPath, [...command, "src/main.ts"], {
    cwd: scripts.directory,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = once(child, "close");
  const failed = closed.then(() => Promise.reject(new Error("the service has ended before it listened")));
  failed.catch(() => {});
  async function untilListening() {
    const start = performance.now();
    for (let text = ""; !text.includes("listening");) text += await Promise.race([once(child.stdout, "data"), failed]);
    return performance.now() - start;
  }
  return { child, closed, untilListening };
}

const starting = (edited) => async (scripts, command) => {
  async function measure() {
    if (edited) edit(scripts, edited);
    const { closed, untilListening } = launch(scripts, command);
    const time = await untilListening();
    await closed;
    return time;
  }
  // Fills the cache.
  await measure();
  return measure;
};

async function watching(scripts, command) {
  const { child, closed, untilListening } = launch(scripts, command);
  await untilListening();
  async function measure() {
    // The last run of either must have ended.
    await sleep(1000);
    edit(scripts, EDITED.feature);
    return untilListening();
  }
  return { measure, stop: () => (child.kill(), closed) };
}

/** The median of each, taken in turns so that a slow spell of the machine does not fall on one alone. */
async function inTurns(...measures) {
  const times = measures.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, measure] of measures.entries()) times[index].push(await measure());
  }
  return times.map(median);
}
