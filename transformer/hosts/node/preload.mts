// What `ts-around run` makes workers and child processes import. Its flags are in the query of this module's URL.
import { install } from "./install.js";
import { readFlags } from "./inherit.js";

install().setFlags(readFlags(import.meta.url));
