import { makeBed, sum, whoAmI } from "garden";
import { log, proveLoading, step } from "probe";
import { add, garden, makeBed as reexported } from "./modules/barrel.js";
import { current, replace } from "./modules/live.js";

export const bed = makeBed(1).plant(step("argument", 1));
export let moving = makeBed(2);
export const tell = whoAmI;
export const { builtAs } = bed.plant(1), [first] = bed;
export default sum(bed.count(), moving.plant(((moving = bed), 1)).count());
log(tell(), builtAs, first);

log(add(1, 2), garden.sum("a", "b"), reexported(3).count());

const before = current;
log(current.plant(replace()) === before, current === before);

proveLoading("exports, barrels and live bindings", "makeBed makeBed plant makeBed plant count plant count sum whoAmI sum sum makeBed count makeBed plant");
