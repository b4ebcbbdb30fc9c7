// Following a result: how true the figures are, and what it costs.
import { benchAccuracy } from "./accuracy.js";
import { benchCost } from "./cost.js";

export async function benchFollowing() {
  await benchAccuracy();
  await benchCost();
}
