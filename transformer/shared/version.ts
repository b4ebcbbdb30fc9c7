import { createRequire } from "node:module";

export const OWN_VERSION = (createRequire(__filename)("../../../../package.json") as { version: string }).version;
