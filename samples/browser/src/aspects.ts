import { advise } from "ts-around";
import { logging, timing } from "ts-around/aspects";

export const timer = timing();
advise("globalThis", logging({ logger: (line) => document.querySelector("#log")?.append(`${line}\n`) }));
advise("globalThis", timer);
