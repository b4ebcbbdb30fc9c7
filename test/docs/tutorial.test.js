// Follows docs/tutorial.md from the slow server to the fixed one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import test from "ava";
import { readSections } from "../support/pages.js";
import { createFolder, execute, expectSuccess } from "../support/project.js";
import { CLI, Scripts } from "../support/scripts.js";

const [, server, profile, fix, compare] = readSections("docs/tutorial.md");
const scripts = new Scripts(server.files);
const env = { TMPDIR: createFolder(), NO_COLOR: "1" };

const asTyped = (command) => command.trim().replace("npx ts-around", `exec "${process.execPath}" "${CLI}"`);
const shell = async (command) =>
  expectSuccess(await execute("sh", ["-c", asTyped(command)], { cwd: scripts.directory, env })).stdout;

async function freePort() {
  const probe = createServer().listen(0);
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function serve(requests) {
  const options = { cwd: scripts.directory, env: { ...process.env, ...env, PORT: await freePort() } };
  const child = spawn("sh", ["-c", asTyped(profile.commands[0])], options);
  const printed = text(child.stderr);
  const failed = printed.then((output) => Promise.reject(new Error(output)));
  const [address] = /http\S+/.exec(await Promise.race([once(child.stdout, "data"), failed]));
  let answer;
  for (let n = 0; n < requests; n++) answer = await (await fetch(address)).text();
  child.kill("SIGINT");
  return { answer, printed: await printed };
}

/** Without the times, which differ from run to run, and the spaces and branches, which depend on them. */
const blur = (output) => output.replace(/[\d.]+ [nµm]?s\b|\d+%|↳/g, "").replace(/[\s│├└─]+/g, " ");

function assertShown(t, shown, printed) {
  for (const line of shown.split("\n")) t.true(blur(printed).includes(blur(line).trim()), `${line}\n${printed}`);
}

test("the tutorial's commands print what it shows, and its fix works", async (t) => {
  const slow = await serve(3);
  assertShown(t, profile.output, slow.printed);
  await shell(profile.commands[1]);

  const lines = server.files["server.ts"].split("\n");
  scripts.write({ "server.ts": lines.toSpliced(12, 2, fix.files["server.ts"].split("\n")[1]).join("\n") });
  t.is((await serve(5)).answer, slow.answer);

  const compared = await shell(compare.commands[0]);
  assertShown(t, compare.output, compared);
  t.regex(compared, /where\n *-[\d.]+ m?s .* server\.ts:8 /);
  await shell(compare.commands[1]);
  t.regex(fs.readFileSync(scripts.path("fixed.html"), "utf8"), /findNames\(posts\.map/);
});
