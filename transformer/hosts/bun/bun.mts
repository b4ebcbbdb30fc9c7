// Bun runs an imported CommonJS file at once, while the importer's other files are still loading. It would weave those.
import { createRequire } from "node:module";
import type around from "./bun.js";

export default createRequire(import.meta.url)("./bun.js") as typeof around;
