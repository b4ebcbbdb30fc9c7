// `ts-around run` on each Node, whose hooks differ, and each compiler.
import fs from "node:fs";
import test from "ava";
import { findNode } from "../support/nodes.js";
import { CASES as PROJECTS, checkCase } from "../support/project-cases.js";
import { callsIn, Scripts } from "../support/scripts.js";
import { countProfiles } from "../support/snapshots.js";
import { CASES } from "./support/script-cases.js";

async function check(t, { files, args = ["main.ts"], nodeTypes, workspaces = [], ...expected }, setUp) {
  const scripts = new Scripts(files, { ...setUp, nodeTypes });
  for (const name of workspaces) fs.symlinkSync(scripts.path(name), scripts.path(`node_modules/${name}`), "junction");
  const result = await scripts.run(args);
  const { stdout = "", status = 0, calls, warnings = [], stderr = /^/ } = expected;
  t.like(result, { stdout, status }, result.stderr);
  t.deepEqual(result.calls, calls, result.stderr);
  t.is(countProfiles(result.stderr), Math.min(1, result.snapshots.length), result.stderr);
  if (Object.keys(calls).length <= 3) t.deepEqual(callsIn(result.stderr), calls, result.stderr);
  t.regex(result.stderr, stderr);
  t.is(result.warnings.length, warnings.length, result.stderr);
  for (const [index, warning] of warnings.entries()) t.regex(result.warnings[index], warning);
}

for (const [node, compiler] of [
  [20, 7],
  [22, 7],
  [24, 7],
  [24, 6],
]) {
  for (const [title, example] of Object.entries(CASES)) {
    test.serial(`Node ${node}, TypeScript ${compiler}: ${title}`, (t) =>
      check(t, example, { node: findNode(node), compiler }),
    );
  }
  for (const [title, example] of Object.entries(node === 20 ? {} : PROJECTS)) {
    test.serial(`Node ${node}, TypeScript ${compiler}: ${title}`, (t) =>
      checkCase(t, example, { node: findNode(node), compiler }),
    );
  }
}

for (const version of ["4.9", "5.0", "5.9"]) {
  test.serial(`TypeScript ${version}`, async (t) => {
    const compiler = `test/hosts/node_modules/typescript-${version}`;
    for (const format of ["CommonJS", "ES modules"]) {
      await check(t, { ...CASES[`TypeScript's own syntax, as ${format}`], nodeTypes: false }, { compiler });
    }
  });
}
