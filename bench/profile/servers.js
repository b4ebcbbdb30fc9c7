// What the profile costs an Express server, in processor time and in memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { transformSync } from "esbuild";
import { CLI } from "../../test/support/scripts.js";
import { printTable } from "../table.js";
import { createScripts, lastProfile, MAJORS, median } from "./folder.js";
import { SERVER, TELEMETRY } from "./workload.js";

const CONNECTIONS = 8;
const WARM_UP = 4000;
const ROUNDS = 5;
const REQUESTS_IN_A_ROUND = 2000;
const REQUESTS_IN_A_TENTH = 1000;
/** One request in so many recurses. */
const DEEP_EVERY = 50;

const FILES = {
  "main.ts": SERVER,
  "plain.js": transformSync(SERVER, { loader: "ts", format: "cjs" }).code,
  "telemetry.js": TELEMETRY,
};

export async function benchServerCpu() {
  const rows = [];
  for (const major of MAJORS) {
    const scripts = createScripts(major, "commonjs", FILES);
    const commands = [["plain.js"], ["--require", "./telemetry.js", "plain.js"], [CLI, "run", "main.ts"]];
    const [plain, traced, profiled] = await withServers(scripts, commands, async (servers) => {
      const order = (id) => `/orders/${id}`;
      for (const server of servers) await server.load(WARM_UP, order);
      // The rounds are added up, since the profile does part of its work only every few seconds.
      const costs = servers.map(() => 0);
      for (let round = 0; round < ROUNDS; round++) {
        for (const [index, server] of servers.entries()) {
          const before = await server.figures();
          await server.load(REQUESTS_IN_A_ROUND, order);
          costs[index] += ((await server.figures()).cpu - before.cpu) / (ROUNDS * REQUESTS_IN_A_ROUND);
        }
      }
      if (!((await servers[1].figures()).spans > 3 * WARM_UP)) throw new Error("Express was not instrumented");
      return costs;
    });
    const { roots } = await lastProfile(scripts);
    if (roots.find(({ name }) => name === "GET /orders/:id")?.count !== WARM_UP + ROUNDS * REQUESTS_IN_A_ROUND)
      throw new Error("the requests were not all profiled");
    rows.push([`Node ${major}`, plain, traced, profiled, profiled / traced]);
  }
  printTable(["CPU for a request, µs", "Plain", "OpenTelemetry", "Profiled", "Profiled ÷ OpenTelemetry"], rows);
}

export async function benchServerHeap() {
  const rows = [];
  for (const major of MAJORS) {
    const scripts = createScripts(major, "commonjs", FILES);
    const [short, long] = await withServers(scripts, [[CLI, "run", "main.ts"]], async ([server]) => {
      const readings = [];
      const path = (id) => `/${toWord(id)}/page?depth=${id % DEEP_EVERY === 0 ? 1000 : 0}`;
      await server.load(REQUESTS_IN_A_TENTH, path);
      // The heap rises and falls as the recording is summed up, so it is read often.
      while (readings.length < 100) {
        await server.load(REQUESTS_IN_A_TENTH / 10, path);
        readings.push((await server.figures("?collect=1")).heapUsed / 1e6);
      }
      return [readings.slice(0, 10), readings.slice(-10)];
    });
    const [first, last] = [Math.max(...short), Math.max(...long)];
    rows.push([`Node ${major}`, median(short), median(long), first, last, last / first]);
  }
  printTable(["Heap, MB", "First tenth, median", "Last", "First tenth, peak", "Last", "Last ÷ first peak"], rows);
}

/** Letters only, so that the path is not folded as an id. */
const toWord = (number) => String(number).replace(/\d/g, (digit) => "abcdefghij"[digit]);

async function withServers(scripts, commands, task) {
  const servers = [];
  try {
    for (const args of commands) servers.push(await startServer(scripts, args));
    return await task(servers);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function startServer(scripts, args) {
  const env = { ...process.env, NODE_OPTIONS: "--expose-gc" };
  const child = spawn(scripts.execPath, args, { cwd: scripts.directory, env });
  const errors = text(child.stderr);
  const { value: port } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (!port) throw new Error(`the server did not start:\n${await errors}`);

  const agent = new http.Agent({ keepAlive: true });
  const get = async (path) => {
    const [response] = await once(http.get({ host: "127.0.0.1", port, path, agent }), "response");
    if (response.statusCode !== 200) throw new Error(`${path}: ${await text(response)}`);
    return text(response);
  };
  let sent = 0;
  return {
    figures: async (query = "") => JSON.parse(await get(`/figures${query}`)),
    load(count, pathOf) {
      const goal = sent + count;
      const connection = async () => {
        while (sent < goal) await get(pathOf(sent++));
      };
      return Promise.all(Array.from({ length: CONNECTIONS }, connection));
    },
    stop() {
      agent.destroy();
      child.kill("SIGINT");
      return errors;
    },
  };
}
