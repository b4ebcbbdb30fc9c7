// How far the totals of timing() are from a stopwatch around the same work, in the programs of test/libraries.
import { createProject, LIBRARIES, runProgram, sumOf } from "../../test/libraries/support/programs.js";
import { startServers } from "../../test/libraries/support/servers.js";
import { expectSuccess } from "../../test/support/project.js";
import { printTable } from "../table.js";

const DELAY = 50;
const ROUNDS = 3;

/** A stopwatch can only time work that is done one piece after another. */
const isComparable = ({ expected }) => expected.pieces > 0 && expected.lanes === undefined;

function totalsOf(scenarios) {
  const rows = scenarios.flatMap(({ rows, expected }) =>
    rows.filter(({ label }) => label !== expected.enclosing?.label),
  );
  const [timed, stopwatch] = [sumOf(rows, "total"), sumOf(scenarios, "stopwatch")];
  return { timed, stopwatch, off: timed / stopwatch - 1 };
}

const percent = (share) =>
  share.toLocaleString("en-US", { style: "percent", minimumFractionDigits: 1, signDisplay: "exceptZero" });

export async function benchAccuracy() {
  await import("../../test/libraries/install.js");
  const project = createProject("native");
  expectSuccess(await project.build());
  const servers = await startServers();

  async function run(library, options, rounds) {
    const env = { ...servers.env, DELAY, ROUNDS: rounds, TIMING: JSON.stringify(options) };
    return (await runProgram(project, `dist/${library}.js`, env)).scenarios.filter(isComparable);
  }

  const rows = [];
  try {
    for (const library of LIBRARIES) {
      const scenarios = await run(library, {}, ROUNDS);
      const names = [...new Set(scenarios.map(({ name }) => name))];
      const offs = names.map((name) => totalsOf(scenarios.filter((it) => it.name === name)).off);
      const worst = offs.reduce((one, other) => (Math.abs(one) > Math.abs(other) ? one : other));
      const { stopwatch, timed, off } = totalsOf(scenarios);
      const unfollowed = totalsOf(await run(library, { follow: false }, 1));
      const milliseconds = [stopwatch, timed].map((it) => Math.round(it).toLocaleString("en-US"));
      rows.push([library, names.length, ...milliseconds, ...[off, worst, unfollowed.off].map(percent)]);
    }
  } finally {
    await servers.stop();
  }
  printTable(["Library", "Uses", "Stopwatch, ms", "timing(), ms", "Off by", "Worst use", "follow: false"], rows);
}
