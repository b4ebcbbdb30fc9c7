// @wrap
import { xxh3, xxh32, xxh64 } from "@node-rs/xxhash";

const block = Buffer.alloc(1 << 20, "ts-around");
const hasher = xxh3.Xxh3.withSeed(1n);

for (let round = 0; round < 200; round++) {
  xxh32(block);
  xxh64(block);
  hasher.update(block);
}
console.log(hasher.digest().toString(16));
