// Finds the other versions of Node that the host tests and the benchmark run on.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const CACHE = path.resolve(import.meta.dirname, "../../node_modules/.cache/nodes");

/** The path of a Node of this major version: the running one, the one in `NODE_<major>`, or conda-forge's. */
export function findNode(major) {
  if (parseInt(process.versions.node) === Number(major)) return process.execPath;
  const given = process.env[`NODE_${major}`];
  if (given) return path.resolve(given);

  const link = path.join(CACHE, String(major));
  if (!fs.existsSync(link)) install(major, link);
  return path.join(link, process.platform === "win32" ? "node.exe" : "bin/node");
}

/** The link comes last, so no process sees half an install. Of two that install at once, the first to finish wins. */
function install(major, link) {
  fs.mkdirSync(CACHE, { recursive: true });
  const folder = fs.mkdtempSync(`${link}-`);
  const prefix = path.join(folder, "env");
  try {
    const args = ["create", "-y", "-p", prefix, "-c", "conda-forge", `nodejs=${major}`];
    const { status, error, stderr } = spawnSync("micromamba", args, { stdio: ["ignore", "ignore", "pipe"] });
    if (status !== 0) {
      const fix = `Set NODE_${major} to the path of its binary, or install micromamba, which fetches it from conda-forge.`;
      throw new Error(`Node ${major} is needed. ${fix}\n${error?.message ?? stderr}`);
    }
    fs.symlinkSync(path.relative(CACHE, prefix), link, "junction");
  } catch (error) {
    fs.rmSync(folder, { recursive: true, force: true });
    if (!fs.existsSync(link)) throw error;
  }
}
