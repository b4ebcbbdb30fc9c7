// A server with every aspect on, and with advice that comes and goes, must be as small and as quick late as early.
import { fork } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import path from "node:path";
import { text } from "node:stream/consumers";
import { findNode } from "../../test/support/nodes.js";
import { expectSuccess, Project, root } from "../../test/support/project.js";
import { printTable } from "../table.js";
import { SOURCES } from "./server.js";

const REQUESTS_IN_A_TENTH = 5000;
const CONNECTIONS = 8;

export async function benchSoak() {
  const project = new Project({
    plugin: { wrap: ["node:http", "./src/store.ts"], aspects: ["ts-around/profile", "./src/aspects.ts"] },
    compilerOptions: { types: ["node"] },
    files: SOURCES,
  });
  for (const name of ["@opentelemetry", "prom-client"])
    project.link(`node_modules/${name}`, path.join(root, "node_modules", name));
  expectSuccess(await project.build());

  const rows = [];
  for (const major of [20, 22, 24]) {
    const tenths = await soak(project, findNode(major));
    const [first, last] = [tenths[0], tenths.at(-1)];
    const speed = [first.perSecond, last.perSecond, last.perSecond / first.perSecond];
    rows.push([`Node ${major}`, ...speed, first.heapUsed / 1e6, last.heapUsed / 1e6, last.rows - first.rows]);
  }
  printTable(["Soak", "First tenth, requests/s", "Last", "Last ÷ first", "First heap, MB", "Last", "New rows"], rows);
}

async function soak(project, execPath) {
  const stdio = ["ignore", "inherit", "ignore", "ipc"];
  const server = fork(project.path("dist/main.js"), { execPath, execArgv: ["--expose-gc"], stdio });
  const agent = new http.Agent({ keepAlive: true });
  try {
    const [{ port }] = await Promise.race([once(server, "message"), once(server, "exit")]);
    const get = async (path) => text((await once(http.get({ host: "127.0.0.1", port, path, agent }), "response"))[0]);

    let sent = 0;
    const tenths = [];
    // One more comes first, for the engine to warm up in.
    while (tenths.length < 11) {
      const [start, goal] = [performance.now(), sent + REQUESTS_IN_A_TENTH];
      const connection = async () => {
        while (sent < goal) await get(`/job${sent++}?token=secret`);
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, connection));
      const perSecond = REQUESTS_IN_A_TENTH / ((performance.now() - start) / 1000);
      tenths.push({ perSecond, ...JSON.parse(await get("/figures")) });
    }
    const { hooks, lines, spans } = tenths.at(-1);
    if (hooks < sent || lines < sent || spans < sent)
      throw new Error(`advice did not run: ${JSON.stringify(tenths.at(-1))}`);
    return tenths.slice(1);
  } finally {
    agent.destroy();
    server.kill("SIGKILL");
  }
}
