// Preloaded into the tests' builds, so that they share the bytecode of the compiler. To make that is a third of a small
// build. Node's own compile cache is not in version 20, and does not cover ts-patch, which evaluates the compiler as text.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const vm = require("node:vm");

const FOLDER = path.resolve(__dirname, "../../node_modules/.cache/bytecode");
const LEAST_LENGTH = 1_000_000;

function runShared(code, filename) {
  const file = path.join(FOLDER, `${process.version}-${createHash("sha1").update(code).digest("hex")}`);
  const cachedData = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  const script = new vm.Script(code, { filename, cachedData });
  // At the end, it also has the functions that were compiled on the way. It is renamed, so that nobody reads half.
  process.on("exit", (status) => {
    if (status !== 0 || script.cachedDataRejected === false) return;
    fs.mkdirSync(FOLDER, { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${file}.${process.pid}`, file);
  });
  return script.runInThisContext();
}

const { runInThisContext } = vm;
vm.runInThisContext = (code, options) =>
  code.length < LEAST_LENGTH ? runInThisContext(code, options) : runShared(code);

const { _compile: compile } = Module.prototype;
Module.prototype._compile = function (code, filename, ...rest) {
  if (code.length < LEAST_LENGTH) return compile.call(this, code, filename, ...rest);
  const run = runShared(Module.wrap(code), filename);
  return run.call(this.exports, this.exports, Module.createRequire(filename), this, filename, path.dirname(filename));
};
