// Node's asynchronous hooks, which run in a thread of their own. The loader lives here too, so that `require` and
// `import` share one program.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { EsmHooks } from "./esm-hooks.js";
import { createLoader } from "./loader.js";
import { type Line, serve } from "./remote.js";

const loader = createLoader();
const hooks = new EsmHooks(loader);

export const initialize: InitializeHook<Line> = (line) => serve(loader, line);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  try {
    return await next(hooks.redirect(specifier, parentURL), context);
  } catch (error) {
    return next(hooks.rescue(specifier, parentURL, error), context);
  }
};

export const load: LoadHook = (url, context, next) => hooks.load(url, context) ?? next(url, context);
