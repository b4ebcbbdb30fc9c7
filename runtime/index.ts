export { advise } from "./advise.js";
export { __around } from "./around.js";
export { attach } from "./attach.js";
export { extend } from "./extend.js";
export type { Advice, AroundCall, Call, Handle, Outcome, Selector, Site } from "./types.js";
