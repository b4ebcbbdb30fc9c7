import { shareWithFirstRelease } from "./compatibility/first-release.js";

export { advise } from "./advice/advise.js";
export type { Handle } from "./advice/handle.js";
export type { Selector } from "./advice/selector.js";
export type { Advice, AroundCall, Call, Outcome } from "./advice/types.js";
export { __around } from "./dispatch/around.js";
export type { Site } from "./dispatch/site.js";
export { attach } from "./objects/attach.js";
export { extend } from "./objects/extend.js";

shareWithFirstRelease();
