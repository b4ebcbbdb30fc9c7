// @wrap
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

process.umask(0o022);
const folder = fs.mkdtempSync(join(tmpdir(), "prepare-"));

fs.writeFileSync(join(folder, "key"), "secret");
console.log("mode of the file:", (fs.statSync(join(folder, "key")).mode & 0o777).toString(8));

try {
  fs.readFileSync(join(folder, "missing"));
} catch {
  console.log("umask after a call that threw:", process.umask(0o022).toString(8));
}

fs.rmSync(folder, { recursive: true });
