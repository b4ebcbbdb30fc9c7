// The user's files as they are on disk. A snapshot holds their digests, by which a page knows that they are unchanged.
import { attempt } from "./attempt.js";
import { fs, hostProcess } from "./node.js";

/** Nothing for a file that is gone. A snapshot can name anything, and a pipe or a device would never end. */
export function readSource(file: string): string | undefined {
  return attempt(() => (fs.statSync(file).isFile() ? toLineFeeds(decodeText(fs.readFileSync(file))) : undefined));
}

export function digestOf(source: string): string {
  return hostProcess.getBuiltinModule("node:crypto").createHash("sha256").update(source).digest("hex").slice(0, 16);
}

export function savedAt(file: string): number {
  return attempt(() => fs.statSync(file).mtimeMs) ?? Infinity;
}

/** PowerShell's `>` writes UTF-16. A decoder drops the byte order mark. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const { TextDecoder } = hostProcess.getBuiltinModule("node:util");
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}

/** All that the compiler counts as the end of a line. A checkout on Windows so has the same digest as one on Linux. */
function toLineFeeds(text: string): string {
  return text.replace(/\r\n?|[\u2028\u2029]/g, "\n");
}
