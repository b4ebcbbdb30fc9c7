import { early } from "./modules/cycle-partner.js";
import { log, proveLoading } from "probe";

export function hoisted(library: typeof import("garden"), size = library.sum(1, 1)) {
  return library.makeBed(size).plant(size).count();
}

log(early);
proveLoading("a hoisted function runs before its file does", "sum makeBed plant count");
