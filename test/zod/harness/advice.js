// Runs before each test file: puts hooks and an `around` on every call, and counts the calls.
import fs from "node:fs";
import { advise } from "ts-around";
import { afterAll } from "vitest";

let calls = 0;
advise("*", { before: () => void calls++, after() {} });
advise("*", { around: (call) => call.proceed() });

afterAll(() => fs.appendFileSync("advised.txt", `${calls}\n`));
