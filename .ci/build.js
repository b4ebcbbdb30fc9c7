// Builds dist/: the runtime as ESM and CommonJS, and the transformer as CommonJS, which is what its hosts load.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const root = path.resolve(import.meta.dirname, "..");
const dist = path.join(root, "dist");
const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);

function emit(include, compilerOptions) {
  const merged = { include, compilerOptions: { ...config.compilerOptions, ...compilerOptions, noEmit: false } };
  const { fileNames, options } = ts.parseJsonConfigFileContent(merged, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  if (diagnostics.length === 0) return;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}

fs.rmSync(dist, { recursive: true, force: true });
emit(["runtime"], { outDir: "dist/esm" });
emit(config.include, { outDir: "dist/cjs", module: "commonjs", moduleResolution: "bundler" });
fs.writeFileSync(path.join(dist, "cjs/package.json"), '{ "type": "commonjs" }\n');
