// @wrap
import { appendFile, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = await mkdtemp(join(tmpdir(), "lock-"));
const journal = join(folder, "journal");

// Without the lock these would race: the read would find no file, or only some of the words.
const [, , , text] = await Promise.all([
  appendFile(journal, "first"),
  readFile(join(folder, "missing")).catch(() => console.log("a call that fails releases the lock")),
  appendFile(journal, ", second"),
  readFile(journal, "utf8"),
]);
console.log(text);

await rm(folder, { recursive: true });
