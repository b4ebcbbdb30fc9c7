import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { timing } from "ts-around/aspects";

const job = fileURLToPath(new URL("job.js", import.meta.url));
const [fromThread] = await once(new Worker(job), "message");
const fromProcess = execFileSync(process.execPath, [job], { encoding: "utf8" });

const all = timing();
all.merge(fromThread);
all.merge(fromProcess);
console.log(all.report());
