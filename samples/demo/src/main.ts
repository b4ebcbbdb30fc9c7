// @wrap
import { readFile } from "node:fs/promises";
// @wrap
import { gzipSync } from "node:zlib";
// @wrap
import { xxh3 } from "@node-rs/xxhash";

async function describe(file: string): Promise<string> {
  const bytes = await readFile(file);
  const packed = gzipSync(bytes);
  const hash = xxh3.xxh64(packed).toString(16);
  return `${bytes.length} bytes, ${packed.length} gzipped, hash ${hash}`;
}

for (const file of ["LICENSE", "package-lock.json", "missing.txt"]) {
  console.log(`${file}: ${await describe(file).catch(() => "cannot be read")}\n`);
}
