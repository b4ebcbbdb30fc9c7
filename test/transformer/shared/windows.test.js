// What can be tried of Windows elsewhere: its paths, and what its `kill` does.
import { createRequire } from "node:module";
import test from "ava";
import { execute, root } from "../../support/project.js";
import { run } from "../../support/run.js";

const fileOf = (name) => createRequire(import.meta.url).resolve(`${root}/dist/cjs/transformer/${name}.js`);

/** Evaluates an expression in a process whose `path` is that of Windows, and whose disk has only these files. */
async function onWindows(files, expression) {
  const modules = ["shared/paths", "shared/manifest", "options/tsconfig", "hosts/node/find-source"].map(fileOf);
  const source = `
    const all = Object.assign({}, ...${JSON.stringify(modules)}.map(require));
    Object.assign(path, { ...path.win32, posix: { ...path.posix } });
    process.cwd = () => "C:\\\\elsewhere";
    const files = ${JSON.stringify(files)};
    const has = (name) => files.includes(path.resolve(name).replaceAll("\\\\", "/"));
    Object.assign(fs, { existsSync: has, statSync: () => ({ isFile: () => true }), readFileSync: () => "{}" });
    with (all) JSON.stringify(${expression});`;
  const { stdout, stderr } = await execute(process.execPath, ["--input-type=commonjs", "-p", source]);
  return stderr || JSON.parse(stdout);
}

test("a search upwards ends at the drive or the share, and not in the current folder", async (t) => {
  const files = [
    "C:/elsewhere/package.json",
    "C:/elsewhere/tsconfig.json",
    "C:/elsewhere/node_modules/jar/package.json",
  ];
  const searches = `["C:/app", "C:", "//server/share/app"].flatMap((folder) =>
    [packageFolderOf(folder + "/a.ts"), findConfigFile(folder), findSource("jar/package", folder + "/a.ts", [])])`;
  t.deepEqual(await onWindows(files, searches), Array(9).fill(null));
});

test("files are found from native paths, and at the root of a drive", async (t) => {
  const files = ["C:/tsconfig.json", "C:/lib/index.ts"];
  const searches = String.raw`[findConfigFile("C:\\app\\src"), findSource(".\\lib", "C:/main.ts", [])]`;
  t.deepEqual(await onWindows(files, searches), files);
});

test("a file on another drive is imported by its whole path", async (t) => {
  const paths = '[importPath("C:/app", "D:/aspects.js"), importPath("C:/app", "C:/app/aspects.js")]';
  t.deepEqual(await onWindows([], paths), ["D:/aspects.js", "./aspects.js"]);
});

test("the last task runs before a program kills itself, though it listens for the signal", async (t) => {
  const source = `
    Object.defineProperty(process, "platform", { value: "win32" });
    process.kill = () => process.reallyExit(1);
    const { whenProgramEnds } = await import("../../dist/esm/runtime/profile/host/program-end.js");
    whenProgramEnds(() => console.log("last task"));
    process.on("SIGTERM", () => {}).kill(process.pid);`;
  t.like(await run(source, { prelude: "" }), { stdout: "last task\n", code: 1 });
});
