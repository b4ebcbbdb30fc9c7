// Node's asynchronous hooks, which run in a thread of their own. The loader lives here too, so that `require` and
// `import` share one program.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { EsmHooks } from "./esm-hooks.js";
import { createLoader } from "./loader.js";
import { type Channel, serve } from "./remote.js";
import { WorkClock } from "./work-clock.js";

const loader = createLoader();
const hooks = new EsmHooks(loader);

let clock = new WorkClock();

export const initialize: InitializeHook<Channel> = (channel) => {
  clock = new WorkClock(channel.work);
  serve(loader, channel);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const end = clock.begin();
  try {
    return await next(hooks.redirect(specifier, parentURL), context);
  } catch (error) {
    return await next(hooks.rescue(specifier, context, error), context);
  } finally {
    end();
  }
};

export const load: LoadHook = async (url, context, next) => {
  const end = clock.begin();
  try {
    return await hooks.load(url, context, next);
  } finally {
    end();
  }
};
