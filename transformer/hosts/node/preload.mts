// What `ts-around run` makes workers and child processes import. Its flags are in the query of this module's URL.
import { resolvePath } from "../../shared/paths.js";
import { isScript } from "./files.js";
import { readFlags, restoreVariables } from "./inherit.js";
import { install } from "./install.js";
import { loadProfile } from "./start-script.js";

restoreVariables(import.meta.url);
install().setFlags(readFlags(import.meta.url));
// A script of the user's that only computes has no woven call to load the profile.
if (process.env.TS_AROUND_RUN && isScript(resolvePath(process.argv[1] ?? ""))) loadProfile();
