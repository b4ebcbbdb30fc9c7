// @wrap
import { gzipSync } from "node:zlib";
import { parentPort } from "node:worker_threads";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";

const timer = timing();
advise("node:zlib", timer);

for (let page = 0; page < 50; page++) gzipSync(`page ${page} `.repeat(1000));

if (parentPort) parentPort.postMessage(timer.snapshot());
else console.log(JSON.stringify(timer.snapshot()));
