// Puts the loader into this thread.
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import type { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { hasProfile } from "../../../runtime/profile/first.js";
import { setLoaderTime } from "../../../runtime/profile/record/loader-time.js";
import { hookRequire } from "./commonjs-hooks.js";
import { EsmHooks } from "./esm-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import { connect } from "./remote.js";
import { WorkClock } from "./work-clock.js";

const INSTALLED = Symbol.for("ts-around.loader");

const loaderClock = new WorkClock();

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

/** Node 20's types lack these. */
const recent = Module as unknown as {
  registerHooks(hooks: {
    resolve: Hook<ResolveHookContext, ResolveFnOutput>;
    load: Hook<LoadHookContext, LoadFnOutput>;
  }): void;
  setSourceMapsSupport?(enabled: boolean, options: { nodeModules: boolean }): void;
};

/** A thread can be told more than once, by NODE_OPTIONS and by a flag. It gets one loader. */
export function install(): Loader {
  const installed = Reflect.get(globalThis, INSTALLED) as Loader | undefined;
  if (installed) return installed;
  const isSync = hasSoundSyncHooks();
  const loader = isSync ? hookInThread() : clockedUntilProfile(hookFromThread());
  hookRequire(loader, isSync ? undefined : "commonjs");
  setLoaderTime(() => loaderClock.read());
  if (!process.sourceMapsEnabled) enableSourceMaps();
  Reflect.defineProperty(globalThis, INSTALLED, { value: loader });
  return loader;
}

/** Node reads a package's maps as it loads, which takes long and changes the plain program's stack traces. */
function enableSourceMaps(): void {
  if (recent.setSourceMapsSupport) recent.setSourceMapsSupport(true, { nodeModules: false });
  else process.setSourceMapsEnabled(true);
}

/** In earlier versions, the mere presence of such hooks gives imported CommonJS a `require` without `cache`. */
function hasSoundSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const since: Partial<Record<number, readonly [number, number]>> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };
  const first = since[major];
  return first ? (minor - first[0] || patch - first[1]) >= 0 : major > 25;
}

/** A profile can start only when the first file has been woven. From then on, its sampler sees the loader at work. */
function clockedUntilProfile(loader: Loader): Loader {
  const load: Loader["load"] = (...args) => {
    const end = hasProfile() ? undefined : loaderClock.begin();
    try {
      return loader.load(...args);
    } finally {
      end?.();
    }
  };
  return { ...loader, load };
}

function hookInThread(): Loader {
  const loader = clockedUntilProfile(createLoader());
  const hooks = new EsmHooks(loader);
  const isRequire = ({ conditions }: { conditions: Iterable<string> }): boolean => [...conditions].includes("require");
  recent.registerHooks({
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      const { parentURL } = context;
      try {
        return next(hooks.redirect(specifier, parentURL), context);
      } catch (error) {
        return next(hooks.rescue(specifier, context, error), context);
      }
    },
    load: (url, context, next) =>
      isRequire(context) ? next(url, context) : (hooks.load(url, context, next) as LoadFnOutput),
  });
  return loader;
}

function hookFromThread(): Loader {
  return connect(loaderClock.cells, (channel) => {
    const options = { data: channel, transferList: [channel.port] };
    withoutPipes(() => Module.register("./hooks-thread.js", pathToFileURL(__filename), options));
  });
}

/** Node pipes the thread's output into ours, after which `console.log` dies of a closed pipe, as in `… | head -1`. */
function withoutPipes(startThread: () => void): void {
  const pipes: [from: Readable, to: NodeJS.WriteStream][] = [];
  const note = function (this: NodeJS.WriteStream, from: Readable): void {
    pipes.push([from, this]);
  };
  for (const stream of [process.stdout, process.stderr]) stream.on("pipe", note);
  startThread();
  for (const stream of [process.stdout, process.stderr]) stream.off("pipe", note);
  for (const [from, to] of pipes)
    from
      .unpipe(to)
      .on("data", (chunk: Buffer) => to.write(chunk))
      .resume();
}
