// ts-patch locks its cache, and gives up after two seconds. On a busy machine that fails parallel builds,
// so each process gets a cache of its own, filled from the patched compilers of earlier ones.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const shared = path.resolve(import.meta.dirname, "../../node_modules/.cache/patched-compilers");

/** Calls `run` with the environment that points ts-patch to a private cache. */
export async function withOwnCache(run) {
  fs.mkdirSync(shared, { recursive: true });
  const own = fs.mkdtempSync(path.join(os.tmpdir(), "ts-patch-"));
  const borrowed = patchedFilesIn(shared);
  for (const name of borrowed) {
    fs.mkdirSync(path.dirname(path.join(own, name)), { recursive: true });
    fs.symlinkSync(path.join(shared, name), path.join(own, name));
  }
  try {
    return await run({ TSP_CACHE_DIR: own });
  } finally {
    for (const name of patchedFilesIn(own)) if (!borrowed.includes(name)) share(own, name);
    fs.rmSync(own, { recursive: true });
  }
}

function patchedFilesIn(cache) {
  return fs.readdirSync(cache, { recursive: true }).filter((name) => /\bpatched\.[\w.]+$/.test(name));
}

// Renamed into place, so that nobody reads half a file.
function share(own, name) {
  const partial = path.join(shared, path.basename(own));
  fs.copyFileSync(path.join(own, name), partial);
  fs.mkdirSync(path.dirname(path.join(shared, name)), { recursive: true });
  fs.renameSync(partial, path.join(shared, name));
}
