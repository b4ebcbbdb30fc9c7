// Runs the path helpers with Node's own rules for Windows. layouts.test.js builds with backslashes in the options.
import path from "node:path";
import test from "ava";
import { execute, expectSuccess, root } from "../support/project.js";

const PROGRAM = String.raw`
const paths = require(process.argv[1]);
const path = require("node:path");
Object.assign(path, { resolve: path.win32.resolve, relative: path.win32.relative, isAbsolute: path.win32.isAbsolute });
console.log(paths.resolvePath("C:/app", ".\\src\\..\\src\\aspects.ts"));
console.log(paths.relativePath("c:/App", "C:/app/src/main.ts"));
console.log(paths.importPath("C:/app/src/deep", "C:/app/src/aspects.ts"));
console.log(paths.importPath("C:/app/src", "C:/app/src/.hidden/aspects.ts"));
console.log(paths.resolvePath("\\\\server\\share\\app", "src"));
console.log(["C:\\app\\jar", "..\\jar", "jar\\lid", "@scope/jar"].map(paths.isPath).join());`;

test("Windows paths come out with slashes, as the compiler and imports spell them", async (t) => {
  const helpers = path.join(root, "dist/cjs/transformer/shared/paths.js");
  const { stdout } = expectSuccess(await execute(process.execPath, ["--input-type=commonjs", "-e", PROGRAM, helpers]));
  t.deepEqual(stdout.trim().split(/\r?\n/), [
    "C:/app/src/aspects.ts",
    "src/main.ts",
    "../aspects.ts",
    "./.hidden/aspects.ts",
    "//server/share/app/src",
    "true,true,false,false",
  ]);
});
