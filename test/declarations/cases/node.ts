// Built-ins: promisified functions, a subpath that is also a property, and inherited members.
import { execFile } from "node:child_process"; // @wrap
import { randomBytes } from "node:crypto"; // @wrap
import fs from "node:fs"; // @wrap
import { stat } from "node:fs/promises"; // @wrap
import path from "node:path"; // @wrap
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib"; // @wrap

const [pack, unpack, run] = [promisify(gzip), promisify(gunzip), promisify(execFile)]; //= none: node:util is not selected
const packed = await pack("tea"); //= node:zlib.gzip
//? { module: "zlib", member: "gzip" }
await unpack(packed); //= node:zlib.gunzip
//! { member: "gzip" }
await run("true"); //= node:child_process.execFile
await promisify(fs.readFile)("teas.txt"); //= node:fs.readFile
randomBytes(4); //= node:crypto.randomBytes
packed.toString("hex"); //= none: a Buffer

const stats = await stat("teas.txt"); //= node:fs(/|.)promises.stat
//? { module: "fs/promises", member: "stat" }
await fs.promises.stat("teas.txt"); //= node:fs(/|.)promises.stat
//? { module: "node:fs/promises", member: "stat" }
//? { module: "node:fs", member: "stat" }
stats.isFile(); //= node:fs.Stats.isFile
fs.createReadStream("teas.txt").on("end", () => {}); //= node:fs.createReadStream, node:fs.ReadStream.on
path.join("a", "b"); //= node:path.join
//? { module: "path", member: "join" }
