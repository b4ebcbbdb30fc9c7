// @wrap
import { xxh64 } from "@node-rs/xxhash";
// @wrap
import { randomBytes, subtle } from "node:crypto";
// @wrap
import { brotliCompressSync, gzipSync } from "node:zlib";

async function store(megabytes: number): Promise<void> {
  const file = randomBytes(megabytes << 20);
  const digest = subtle.digest("SHA-512", file);
  const preview = file.subarray(0, 1 << 14);
  gzipSync(preview);
  brotliCompressSync(preview);
  xxh64(file);
  console.log(`${megabytes} MB: ${(await digest).byteLength} bytes of digest`);
}

for (const batch of [
  [8, 4, 2],
  [6, 6],
])
  await Promise.all(batch.map(store));
