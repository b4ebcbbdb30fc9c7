// @wrap
import { setTimeout } from "node:timers/promises";
// @wrap
import { deserialize, serialize } from "node:v8";
import { usage } from "./aspects.js";

const orders = Array.from({ length: 5000 }, (_, id) => ({ id, item: `item ${id}` }));
for (let round = 0; round < 20; round++) deserialize(serialize(orders));
await setTimeout(100);

console.log(usage.report());
