import test from "ava";
import { execute, expectSuccess, root } from "../support/project.js";

test("npm run demo runs an aspect around files, zlib and a native addon", async (t) => {
  const { stdout } = expectSuccess(await execute("npm", ["run", "demo"], { cwd: root }));
  for (const label of ["node:fs/promises.readFile", "node:zlib.gzipSync", "@node-rs/xxhash.xxh3.xxh64"]) {
    t.regex(stdout, new RegExp(`^prepare ${label} \\(src/main.ts:\\d+\\)\\ndone +${label} in [\\d.]+ ms$`, "m"));
  }
  t.regex(stdout, /^LICENSE: \d+ bytes, \d+ gzipped, hash [\da-f]+$/m);
  t.regex(stdout, /^done .*readFile .*failed: Error: ENOENT.*\nmissing.txt: cannot be read$/m);
});
