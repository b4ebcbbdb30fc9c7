// What `ts-around run` costs a program, and how true its figures are.
import { benchHotLoop, benchStopwatch } from "./scripts.js";
import { benchServerCpu, benchServerHeap } from "./servers.js";

export async function benchProfile() {
  await benchHotLoop();
  await benchServerCpu();
  await benchServerHeap();
  await benchStopwatch();
}
