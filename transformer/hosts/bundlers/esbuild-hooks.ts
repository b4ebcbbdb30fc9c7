// The hooks of esbuild. It asks no further plugin once one has answered, so these answer only when they must.
import fs from "node:fs";
import path from "node:path";
import type {
  BuildResult,
  OnEndResult,
  OnLoadArgs,
  OnLoadResult,
  OnResolveArgs,
  OnResolveResult,
  PluginBuild,
} from "esbuild";
import { formatMessage, Mistake, unlessMistaken } from "../../shared/mistake.js";
import { displayPath, resolvePath } from "../../shared/paths.js";
import { watchInputs } from "./esbuild-watch.js";
import { CODE, userFileOf } from "../../workspace/ids.js";
import type { BundlerOptions } from "../../workspace/options.js";
import { Session } from "../../workspace/session.js";
import { deliver, IDENTITY } from "./transform.js";

const CODE_LOADERS = ["js", "jsx", "ts", "tsx"];
const RESOLVING = Symbol("ts-around is resolving this");
const BLANK_MESSAGE = { id: "", pluginName: IDENTITY.name, location: null, notes: [], detail: undefined };

export function addEsbuildHooks(build: PluginBuild, options: BundlerOptions): void {
  const { absWorkingDir = process.cwd(), bundle, loader = {}, logLevel = "warning", tsconfig } = build.initialOptions;
  const session = new Session({ ...options, tsconfig: options.tsconfig ?? tsconfig }, bundle ? "sources" : "output");
  session.root = absWorkingDir;
  const seen = new Set<string | undefined>();
  const warnings: string[] = [];
  const unwatchedInputs = watchInputs(build, session);
  // Files to watch are an answer too, so they go with a woven file unless no plugin is waiting for its turn.
  const isLast = build.initialOptions.plugins?.at(-1)?.name === IDENTITY.name;

  // The only way to learn of files that another plugin has loaded.
  build.initialOptions.metafile = true;
  build.onStart(() => {
    session.workspace.forget();
    seen.clear();
    warnings.length = 0;
  });
  build.onResolve({ filter: /./ }, keepAspect);
  build.onLoad({ filter: CODE, namespace: "file" }, load);
  build.onEnd(refuseUnseen);
  build.onEnd(warn);
  build.onDispose(() => session.workspace.close());

  function load(args: OnLoadArgs): OnLoadResult | undefined {
    const fileName = userFileOf(args.path);
    seen.add(fileName);
    if (fileName === undefined || !isLoadedAsCode(args)) return undefined;
    try {
      const id = args.path + args.suffix;
      const outcome = session.weave(fs.readFileSync(fileName, "utf8"), id);
      const result = deliver({ warn: (warning) => warnings.push(warning) }, id, outcome);
      if (!result || (outcome.isOptional && !isLast)) return isLast ? { watchFiles: unwatchedInputs() } : undefined;
      const map = `data:application/json;base64,${Buffer.from(JSON.stringify(result.map)).toString("base64")}`;
      // The default is the loader that the build has for the file's extension.
      return {
        contents: `${result.code}\n//# sourceMappingURL=${map}`,
        loader: "default",
        watchFiles: unwatchedInputs(),
      };
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      return { errors: [{ text: error.message }], watchFiles: unwatchedInputs() };
    }
  }

  /** Of the extensions that have a loader, esbuild goes by the longest. */
  function isLoadedAsCode({ path: file, with: attributes }: Pick<OnLoadArgs, "path"> & Partial<OnLoadArgs>): boolean {
    const [extension] = Object.keys(loader)
      .filter((it) => file.endsWith(it))
      .sort((a, b) => b.length - a.length);
    return !attributes?.type && (extension === undefined || CODE_LOADERS.includes(loader[extension] as string));
  }

  // esbuild goes by the first import of a file, which may be the user's own.
  async function keepAspect(args: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path: specifier, ...rest } = args;
    const aspects = session.workspace.weavers.flatMap((weaver) => weaver.aspectFiles);
    if (args.pluginData === RESOLVING || !aspects.some((file) => stemOf(file) === stemOf(specifier))) return undefined;
    const resolved = await build.resolve(specifier, { ...rest, pluginData: RESOLVING });
    return !resolved.sideEffects && session.isAspect(resolved.path) ? { ...resolved, sideEffects: true } : undefined;
  }

  // esbuild does not print the warnings that a build ends with.
  async function warn(result: BuildResult): Promise<void> {
    const messages = [...warnings, ...session.projectWarnings()].map((text) => ({ ...BLANK_MESSAGE, text }));
    result.warnings.push(...messages);
    if (messages.length === 0 || ["error", "silent"].includes(logLevel)) return;
    process.stderr.write((await build.esbuild.formatMessages(messages, { kind: "warning" })).join(""));
  }

  function refuseUnseen({ metafile }: BuildResult): OnEndResult {
    const problem = "another plugin has loaded this file, so its calls cannot be woven. List ts-around first.";
    const missed = Object.keys(metafile?.inputs ?? {})
      .flatMap((input) => userFileOf(resolvePath(session.root, input)) ?? [])
      .filter((file) => !seen.has(file) && hasSites(file));
    return { errors: missed.map((file) => ({ text: formatMessage(displayPath(file), problem) })) };
  }

  function hasSites(file: string): boolean {
    const outcome = unlessMistaken(() => session.weave(fs.readFileSync(file, "utf8"), file));
    return outcome?.edit !== undefined && !outcome.isOptional;
  }
}

/** `./aspects.js`, `./aspects` and `src/aspects/index.ts` are all `aspects`. */
function stemOf(name: string): string {
  return path.posix.basename(name.replace(/(?:\/index)?(?:\.\w+)?$/, ""));
}
