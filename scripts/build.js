// Builds dist/: the runtime as ESM and CommonJS, the transformer as CommonJS, which is what its hosts load, and the
// script and the style sheet of the profile's page, as one file each.
// `npm run typecheck` checks the types. Here that would only make each install from git slower.
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";

const root = path.resolve(import.meta.dirname, "..");
const dist = path.join(root, "dist");
const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);

function emit(include, overrides) {
  const compilerOptions = { ...config.compilerOptions, ...overrides, noEmit: false, noCheck: true };
  const { fileNames, options } = ts.parseJsonConfigFileContent({ ...config, include, compilerOptions }, ts.sys, root);
  const { diagnostics } = ts.createProgram(fileNames, options).emit();
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}

function bundlePage() {
  const licenceOf = (name) => fs.readFileSync(path.join(root, "node_modules", name, "LICENSE"), "utf8");
  const notices = ["preact", "js-tokens"].map((name) => `/*! This includes ${name}.\n\n${licenceOf(name)}*/`);
  buildSync({
    absWorkingDir: path.join(root, "runtime/profile/page/browser"),
    entryPoints: ["main.tsx", "page.css"].map((entry) => ({ in: entry, out: "page" })),
    outdir: path.join(dist, "page"),
    bundle: true,
    minify: true,
    // A browser reads CRLF as LF, and the hash in the page's policy must be of what it reads.
    footer: { js: notices.join("\n").replaceAll("\r", "") },
  });
}

fs.rmSync(dist, { recursive: true, force: true });
emit(["runtime"], { outDir: "dist/esm" });
emit(config.include, { outDir: "dist/cjs", module: "commonjs", moduleResolution: "bundler" });
bundlePage();
fs.writeFileSync(path.join(dist, "cjs/package.json"), '{ "type": "commonjs" }\n');
fs.chmodSync(path.join(dist, "cjs/transformer/hosts/cli/index.js"), 0o755);
