// PostgreSQL, Redis and a web server, each on a free port of the loopback address.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { createFolder } from "../../support/project.js";
import { createWebServer } from "./web-server.js";

const HOST = "127.0.0.1";
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

/** Resolves with the variables that name the servers, and the function that stops them. */
export async function startServers() {
  const servers = [];
  const stop = () => Promise.all(servers.map((server) => server.stop()));
  try {
    for (const start of [startPostgres, startRedis, startWeb]) servers.push(await start());
  } catch (error) {
    await stop();
    throw error;
  }
  return { env: Object.assign({}, ...servers.map(({ env }) => env)), stop };
}

export async function startPostgres() {
  // Debian keeps the server off the PATH.
  const versions = fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES) : [];
  const folders = versions.map((version) => path.join(DEBIAN_POSTGRES, version, "bin"));
  const initdb = findProgram("initdb", "postgresql", folders);
  const options = { cwd: createFolder(), env: { LC_ALL: "C" }, ...unprivileged() };
  if (options.uid) fs.chownSync(options.cwd, options.uid, options.gid);
  execFileSync(initdb, ["-D", "data", "--username=postgres", "--auth=trust", "--no-sync"], options);

  const port = await freePort();
  const args = ["-D", "data", "-h", HOST, "-p", port, "-c", "unix_socket_directories=", "-c", "fsync=off"];
  const stop = await serve(path.join(path.dirname(fs.realpathSync(initdb)), "postgres"), args, options);
  return { env: { DATABASE_URL: `postgres://postgres@${HOST}:${port}/postgres` }, stop };
}

async function startRedis() {
  const port = await freePort();
  // A blocking command times out at the server's next tick, and ticks are 100 ms apart by default.
  const args = ["--bind", HOST, "--port", port, "--save", "", "--hz", "200"];
  const stop = await serve(findProgram("redis-server", "redis-server"), args, { cwd: createFolder() });
  return { env: { REDIS_URL: `redis://${HOST}:${port}` }, stop };
}

async function startWeb() {
  const server = createWebServer();
  const port = await listen(server);
  return { env: { WEB_URL: `http://${HOST}:${port}` }, stop: () => server[Symbol.asyncDispose]() };
}

/** Starts a server, waits until it says that it is ready, and resolves with the function that stops it. */
async function serve(command, args, options) {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const interrupt = () => child.kill("SIGINT");
  process.once("exit", interrupt);
  const closed = once(child, "close");

  let log = "";
  await new Promise((resolve, reject) => {
    const read = (text) => /ready to accept connections/i.test((log += text)) && resolve();
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    closed.then(() => reject(new Error(`${command} did not start:\n${log}`)), reject);
  });
  return () => {
    interrupt();
    return closed;
  };
}

function findProgram(name, debianPackage, otherFolders = []) {
  const folders = [...process.env.PATH.split(path.delimiter), ...otherFolders];
  const file = folders.map((folder) => path.resolve(folder, name)).find((it) => fs.existsSync(it));
  if (!file) throw new Error(`${name} is needed. Put it on the PATH, or install Debian's ${debianPackage}.`);
  return file;
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

async function listen(server) {
  await once(server.listen(0, HOST), "listening");
  return String(server.address().port);
}

async function freePort() {
  const server = net.createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}
