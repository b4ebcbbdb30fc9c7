// Real servers with a planted cause, which the profile must name first. The causes are far larger than any noise.
import { once } from "node:events";
import http2 from "node:http2";
import net from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import ava from "ava";
import { findNode } from "../support/nodes.js";
import { cause, createServerFolder, HOST, profileServer } from "./support/profiled-server.js";
import { startPostgres } from "./support/servers.js";

// `report` reads the last run of the folder.
const test = ava.serial;
const scripts = createServerFolder();
let postgres;

test.before(async () => {
  postgres = await startPostgres();
});

test.after.always(() => postgres?.stop());

async function profile(t, file, visit, node) {
  const result = await profileServer(scripts, file, { env: postgres.env, node }, visit);
  if (process.env.SHOW_PROFILES) t.log(result.screen);
  return result;
}

const times = (count, task) => Promise.all(Array.from({ length: count }, (_, index) => task(index)));

/** The row of the slowest lines that names the cause, with its note. */
function rowOf(screen, name) {
  return new RegExp(` ${cause(name)}\\b.*(\\n +↳.*)?`).exec(screen)?.[0] ?? "";
}

const CONTROL = /[^\P{Cc}\n]/u;
const WILDCARDS = { express: "*path", fastify: "*", nest: "*path", hono: "*", koa: "*path", hapi: "{path*}" };

for (const [framework, wildcard] of Object.entries(WILDCARDS)) {
  test(`${framework}: the query in a loop leads, the blocking loop has its note, and each route has its name`, async (t) => {
    const { screen, json, lines, requests } = await profile(t, `${framework}.ts`, async ({ send }) => {
      for (const user of ["alice", "bob", "report"]) t.is(await send(`/api/users/${user}?token=hunter2`), 200);
      t.is(await send("/report"), 200);
      for (const team of ["red", "blue"]) t.is(await send(`/teams/${team}/members/carol`), 200);
      for (const file of ["notes", "letters/dave"]) t.is(await send(`/files/${file}`), 200);
      for (const reason of ["early", "late"]) t.is(await send(`/fail/${reason}`), 500);
      for (const url of ["/missing", "/missing/too?token=hunter2", "/old/report"]) t.is(await send(url), 404);
    });

    const spell = (text) => (framework === "hapi" ? text.replace(/:(\w+)/g, "{$1}") : text);
    const [first, ...rest] = lines;
    t.like(first, { where: cause("orders"), calls: 30 }, screen);
    const waiting = rest.filter((line) => line.waiting > first.waiting / 2);
    t.deepEqual(waiting, [], `neither middleware nor the transaction takes the wait\n${screen}`);
    t.true(rowOf(screen, "orders").endsWith(spell("10 in a row, for each GET /api/users/:name")), screen);
    t.regex(rowOf(screen, "render"), /blocks the event loop for/);
    t.deepEqual(requests, {
      [spell("GET /api/users/:name")]: 3,
      "GET /report": 1,
      [spell("GET /teams/:team/members/:name")]: 2,
      [`GET /files/${wildcard}`]: 2,
      [spell("GET /fail/:reason")]: 2,
      "GET (not found)": 3,
    });
    t.notRegex(screen + json, /hunter2|alice|carol|dave/);
  });
}

for (const style of ["promises", "callbacks"]) {
  test(`pg with ${style}: requests that share a pool each have their own row of queries`, async (t) => {
    const { screen, lines, requests } = await profile(t, "plain.ts", async ({ send }) => {
      // The connections are opened by one route, and then serve another.
      await times(4, () => send("/once"));
      await times(8, (id) => send(`/${style}/${id}`));
    });
    t.like(lines[0], { where: cause(style), calls: 64, inARow: { waits: 8, request: `GET /${style}/:id` } }, screen);
    t.true(lines[0].share > 0.6, screen);
    t.deepEqual(requests, { "GET /once": 4, [`GET /${style}/:id`]: 8 });
  });
}

test("queries side by side, and requests one after the other, are not in a row", async (t) => {
  const { screen, lines } = await profile(t, "plain.ts", async ({ send }) => {
    for (let round = 0; round < 6; round++) await send("/once");
    for (let round = 0; round < 2; round++) await send("/together");
  });
  t.deepEqual([lines[0].where, lines[1].where].sort(), [cause("once"), cause("together")].sort(), screen);
  t.notRegex(screen, /in a row/);
});

test("under load, a busy processor is not put down to the query that waits for it", async (t) => {
  const { screen, lines } = await profile(t, "plain.ts", async ({ send }) => {
    for (let round = 0; round < 3; round++) await times(8, () => send("/heavy"));
  });
  t.is(lines[0].where, cause("render"), screen);
});

test("under load, a slow database leads, though the processor is busy too", async (t) => {
  const { screen, lines } = await profile(t, "plain.ts", ({ send }) =>
    times(6, (index) => send(index < 4 ? "/orders" : "/heavy")),
  );
  t.like(lines[0], { where: cause("orders"), inARow: { waits: 10, request: "GET /orders" } }, screen);
});

test("an interval that blocks requests leads, and is no part of the request that started it", async (t) => {
  const { screen, json, lines } = await profile(t, "plain.ts", async ({ send }) => {
    await send("/refresh");
    for (const end = Date.now() + 1500; Date.now() < end; await sleep(20)) await send("/ping");
  });
  t.is(lines[0].where, cause("render"), screen);
  t.regex(rowOf(screen, "render"), /blocks the event loop for/);
  t.true(JSON.parse(json).roots.find(({ name }) => name === "GET /refresh").total < 300, screen);
});

test("an interval that only waits comes after the requests", async (t) => {
  const { screen, lines, background } = await profile(t, "plain.ts", async ({ send }) => {
    await send("/poll");
    await sleep(1500);
    await send("/orders");
  });
  t.is(lines[0].where, cause("orders"), screen);
  t.is(background[0].where, cause("poll"), screen);
});

test("the work after a long body belongs to its request", async (t) => {
  const { screen, lines, requests } = await profile(t, "plain.ts", async ({ send }) => {
    for (let round = 0; round < 3; round++) await send("/upload", { method: "POST", body: "x".repeat(300_000) });
  });
  t.like(lines[0], { where: cause("upload"), calls: 3 }, screen);
  t.deepEqual(requests, { "POST /upload": 3 });
});

test("an aborted request is counted, and holds nobody up once its client has left", async (t) => {
  const { screen, lines, requests } = await profile(t, "plain.ts", async ({ send, nextLine }) => {
    const client = new AbortController();
    const aborted = t.throwsAsync(send("/stuck", { signal: client.signal }));
    await nextLine();
    client.abort();
    await aborted;
    await sleep(1000);
    await send("/orders");
  });
  t.is(lines[0].where, cause("orders"), screen);
  t.deepEqual(requests, { "GET /stuck": 1, "GET /orders": 1 });
});

test("a request that is still open at Ctrl-C shows what it waits for", async (t) => {
  const { screen, lines, requests } = await profile(t, "plain.ts", async ({ send, nextLine }) => {
    send("/stuck").catch(() => {});
    await nextLine();
    await sleep(500);
  });
  t.is(lines[0].where, cause("stuck"), screen);
  t.deepEqual(requests, { "GET /stuck": 1 });
});

test("no control character of a path reaches the terminal", async (t) => {
  const { screen, json, requests } = await profile(t, "plain.ts", async ({ port }) => {
    // Which of these Node refuses by itself depends on its version.
    for (const url of ["/once/\x1b[31m", "/once/\x9b31m", "/once/%1b[31m", "/once/a\x85b"]) {
      const socket = net.connect(port, HOST);
      socket.write(`GET ${url} HTTP/1.1\r\nhost: ${HOST}\r\nconnection: close\r\n\r\n`, "latin1");
      await text(socket);
    }
  });
  t.deepEqual(Object.keys(requests), ["GET /once/:id"]);
  t.notRegex(screen + json, CONTROL);
});

test("HTTP/2: the requests of one connection are kept apart, and a path with a control character is folded", async (t) => {
  const visit = async ({ port }) => {
    const session = http2.connect(`http://${HOST}:${port}`);
    const urls = ["/users/alice", "/users/bob?token=hunter2", "/report", "/missing", "/open/\x9b31m"];
    await Promise.all(urls.map((url) => text(session.request({ ":path": url }))));
    session.close();
    await once(session, "close");
  };
  // Node 20 does not announce these requests.
  const { screen, lines, requests } = await profile(t, "http2.ts", visit, findNode(24));
  t.like(lines[0], { where: cause("orders"), inARow: { waits: 10, request: "GET /users/:name" } }, screen);
  t.deepEqual(requests, { "GET /users/:name": 2, "GET /report": 1, "GET (not found)": 1, "GET /open/:id": 1 });
  t.notRegex(screen, CONTROL);
});
