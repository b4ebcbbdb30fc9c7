import path from "node:path";
import { digestOf } from "../../dist/esm/runtime/profile/host/source-files.js";
import { node, profileOf, range, root } from "./profiles.js";

const LINES_IN_A_FILE = 1000;
const BRANCHES = 6;
const ROUTES = 5;

/** The files of a made-up server in `folder`: its sources, and `snapshot.json` with five nodes for each line. */
export function largeProfile(folder, lines) {
  const source = range(LINES_IN_A_FILE, (line) => `const value${line} = await step${line}(input, "${line}");\n`).join(
    "",
  );
  const names = range(lines / LINES_IN_A_FILE, (index) => `src/part${index}.ts`);
  const size = (5 * lines) / ROUTES;

  // Numbered as in a heap, with times that fall off as real ones do.
  function toNode(route, index) {
    const at = (route * size + index * 7919) % lines;
    const inside = range(BRANCHES, (child) => index * BRANCHES + child + 1).filter((it) => it < size);
    const [file, line] = [path.join(folder, names[Math.floor(at / LINES_IN_A_FILE)]), at % LINES_IN_A_FILE];
    const figures = { file, waiting: 900 / (1 + ((index * 31) % size)), running: 0.01 };
    const children = inside.map((child) => toNode(route, child)).sort((a, b) => b.total - a.total);
    return node(`step${line}(…)`, line + 1, figures, children);
  }

  const roots = range(ROUTES, (route) => root("request", `GET /route/${route}`, [toNode(route, 0)], 10));
  const sources = names.map((name) => [path.join(folder, name), digestOf(source)]);
  const snapshot = JSON.stringify(profileOf(roots, { folder, sources }));
  return { "snapshot.json": snapshot, ...Object.fromEntries(names.map((name) => [name, source])) };
}
