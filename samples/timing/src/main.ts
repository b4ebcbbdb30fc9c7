// @wrap
import { createHash, pbkdf2Sync, randomBytes } from "node:crypto";
import { advise } from "ts-around";
import { timing } from "ts-around/aspects";
import { timer } from "./aspects.js";

for (const rounds of [10, 100, 400_000]) pbkdf2Sync("password", randomBytes(16), rounds, 64, "sha512");
console.log(timer.report());
timer.reset();

const [watched, other] = [createHash("sha256"), createHash("sha256")];
const updates = timing({ keep: 3 });
advise(watched, "update", updates);

for (const word of ["one", "two", "three", "four"]) {
  watched.update(word);
  other.update(word);
}
console.log(
  `${updates.stats()[0].calls} updates, the last three in ms:`,
  updates
    .durations()
    .map((time) => time.toFixed(3))
    .join(" "),
);
