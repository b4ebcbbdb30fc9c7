// A user's folder with the benchmark's packages installed.
import fs from "node:fs";
import path from "node:path";
import { findNode } from "../../test/support/nodes.js";
import { expectSuccess } from "../../test/support/project.js";
import { CLI, Scripts } from "../../test/support/scripts.js";

export const MAJORS = [20, 24];

const PACKAGES = ["gl-matrix", "express", "@types/express", "@opentelemetry"];

export function createScripts(major, type, files) {
  const links = Object.fromEntries(PACKAGES.map((name) => [name, path.join("bench/node_modules", name)]));
  return new Scripts({ "package.json": { type }, ...files }, { node: findNode(major), links, remembers: true });
}

export async function lastProfile(scripts) {
  return JSON.parse(expectSuccess(await scripts.node([CLI, "report", "--json"])).stdout);
}

export function lineEndingIn(scripts, file, ending) {
  const lines = fs.readFileSync(scripts.path(file), "utf8").split("\n");
  return lines.findIndex((line) => line.endsWith(ending)) + 1;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
