// Hands Bun the text of a file at run time.
// Before 1.5, a runtime plugin cannot pass a file on, and Bun takes whatever it returns for an ES module.
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import { DIST_FOLDER } from "../../modules/script.js";
import { CODE, userFileOf } from "../../workspace/ids.js";
import { bun, type Loaded, type RuntimeBuilder, transpilerFor } from "./api.js";

export type OnLoad = (file: { readonly path: string }) => Loaded | undefined;

interface CommonJsModule extends Module {
  _compile(code: string, fileName: string): void;
}

const ownFolder = DIST_FOLDER.replace(/[$()*+.?[\]^{|}]/g, "\\$&").replaceAll("/", "[/\\\\]");
const USERS_SCRIPT = new RegExp(
  String.raw`^(?!${ownFolder}[/\\]|.*[/\\]node_modules[/\\]|.*[?&](?:raw|url)(?:&|$)).*\.(?:[cm]?[jt]s|[jt]sx)(?:$|\?)`,
);

/** The first plugin gets every file, and so asks the later ones. */
const loaders: OnLoad[] = [];
const running = new Map<string, Module>();

export function onLoad(build: RuntimeBuilder, load: OnLoad): void {
  if (bun?.semver.satisfies(bun.version, "<1.5.0")) return loadEveryScript(build, load);
  build.onLoad({ filter: CODE }, (file) => {
    const loaded = load(file);
    if (loaded) watch(userFileOf(file.path) ?? file.path);
    return loaded;
  });
}

function loadEveryScript(build: RuntimeBuilder, load: OnLoad): void {
  loaders.push(load);
  build.onLoad({ filter: USERS_SCRIPT }, (file) => {
    const fileName = userFileOf(file.path) ?? file.path;
    const loaded = loaders.reduce<Loaded | undefined>((found, next) => found ?? next(file), undefined);
    const contents = loaded?.contents ?? fs.readFileSync(fileName, "utf8");
    watch(fileName);
    if (!isCommonJs(contents, fileName)) return { contents };
    const exports: unknown = (running.get(fileName) ?? run(contents, fileName)).exports;
    // With `__esModule`, `require` gives the default export.
    return { loader: "object", exports: { ...(exports as object), default: exports, __esModule: true } };
  });
}

function isCommonJs(code: string, fileName: string): boolean {
  if (!/\bmodule\.exports\b|\bexports\s*[.[,]|\bexport\s*=/.test(code)) return false;
  const { imports, exports } = transpilerFor(fileName).scan(code);
  return exports.length === 0 && !imports.some(({ kind }) => kind === "import-statement");
}

function run(code: string, fileName: string): Module {
  const module = Object.assign(new Module(fileName), { filename: fileName, path: path.dirname(fileName) });
  running.set(fileName, module);
  try {
    const isPlain = /\.c?js$/.test(fileName);
    (module as CommonJsModule)._compile(isPlain ? code : transpilerFor(fileName).transformSync(code), fileName);
    return module;
  } finally {
    running.delete(fileName);
  }
}

/** `--watch` and `--hot` follow only the files that Bun has read itself, if only as text. */
function watch(fileName: string): void {
  if (process.execArgv.some((flag) => flag === "--watch" || flag === "--hot"))
    createRequire(fileName)(`${fileName}?raw`);
}
