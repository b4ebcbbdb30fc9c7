// Builds dist/: the runtime as ESM and CommonJS, and the transformer as CommonJS, which is what its hosts load.
// `npm run typecheck` checks the types. Here that would only make each install from git slower.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const root = path.resolve(import.meta.dirname, "..");
const dist = path.join(root, "dist");
const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);

function emit(include, overrides) {
  const compilerOptions = { ...config.compilerOptions, ...overrides, noEmit: false, noCheck: true };
  const { fileNames, options } = ts.parseJsonConfigFileContent({ include, compilerOptions }, ts.sys, root);
  const { diagnostics } = ts.createProgram(fileNames, options).emit();
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}

fs.rmSync(dist, { recursive: true, force: true });
emit(["runtime"], { outDir: "dist/esm" });
emit(config.include, { outDir: "dist/cjs", module: "commonjs", moduleResolution: "bundler" });
fs.writeFileSync(path.join(dist, "cjs/package.json"), '{ "type": "commonjs" }\n');
fs.chmodSync(path.join(dist, "cjs/transformer/hosts/cli/index.js"), 0o755);
