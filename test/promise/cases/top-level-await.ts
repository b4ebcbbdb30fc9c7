import { makeBed, ripen } from "garden";
import { log, proveLoading } from "probe";

const meanwhile = Promise.resolve().then(() => makeBed(10).plant(makeBed(10).count()).count());
log(makeBed(1).plant(await ripen(2)).count(), await meanwhile);

proveLoading("await among the arguments", "makeBed ripen makeBed makeBed count plant count plant count");
