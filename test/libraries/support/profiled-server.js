// Runs one of ../servers under `ts-around run`, and reads its profile after Ctrl-C.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expectSuccess } from "../../support/project.js";
import { CLI, Scripts } from "../../support/scripts.js";
import { PACKAGES } from "./programs.js";

export const HOST = "127.0.0.1";

const SUITE = path.resolve(import.meta.dirname, "..");
const SOURCES = path.join(SUITE, "servers");
const COMPILER_OPTIONS = {
  target: "es2022",
  module: "nodenext",
  types: ["node"],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

export function createServerFolder() {
  const scripts = new Scripts(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    },
    { remembers: true },
  );
  fs.cpSync(SOURCES, scripts.directory, { recursive: true });
  for (const name of Object.keys(PACKAGES)) {
    const link = scripts.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (!fs.existsSync(link)) fs.symlinkSync(path.join(SUITE, "node_modules", name), link, "junction");
  }
  return scripts;
}

/** `shop.ts:23`, for the line that ends in `// cause: <name>`. */
export function cause(name) {
  for (const file of fs.readdirSync(SOURCES)) {
    const lines = fs.readFileSync(path.join(SOURCES, file), "utf8").split(/\r?\n/);
    const index = lines.findIndex((line) => line.endsWith(`// cause: ${name}`));
    if (index >= 0) return `${file}:${index + 1}`;
  }
  throw new Error(`no line is marked "${name}"`);
}

/** `visit` sends the requests. Resolves with the printed `screen`, the ranked `lines`, and the requests by name. */
export async function profileServer(scripts, file, { env, node = process.execPath }, visit) {
  const options = { cwd: scripts.directory, env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...env } };
  const child = spawn(node, [CLI, "run", file], options);
  const printed = text(child.stderr);
  const output = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await output.next()).value ?? Promise.reject(new Error(await printed));
  const agent = new http.Agent({ keepAlive: true });
  try {
    const port = Number((await nextLine()).split(" ")[1]);
    const send = async (url, { body, ...rest } = {}) => {
      const [response] = await once(
        http.request({ host: HOST, port, path: url, agent, ...rest }).end(body),
        "response",
      );
      await text(response);
      return response.statusCode;
    };
    await visit({ port, send, nextLine });
  } finally {
    child.kill("SIGINT");
    await printed;
    agent.destroy();
  }

  const json = expectSuccess(await scripts.node([CLI, "report", "--json"])).stdout;
  const { lines, roots } = JSON.parse(json);
  const placed = (some) => some.map((line) => ({ ...line, where: `${path.basename(line.file)}:${line.line}` }));
  const requests = roots.filter(({ kind }) => kind === "request").map(({ name, count }) => [name, count]);
  return {
    screen: await printed,
    json,
    lines: placed(lines.slowest),
    background: placed(lines.background),
    requests: Object.fromEntries(requests),
  };
}
