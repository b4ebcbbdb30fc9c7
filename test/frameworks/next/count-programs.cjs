// For `node --require`: logs each program that ts-around makes, in whichever process.
const fs = require("node:fs");
const path = require("node:path");
const service = require(path.resolve("node_modules/ts-around/dist/cjs/transformer/compiler/service.js"));

const { startCompiler } = service;
service.startCompiler = (...args) => {
  const compiler = startCompiler(...args);
  const open = (name) => (fs.appendFileSync("programs.log", `${path.basename(name)}\n`), compiler.open(name));
  return { ...compiler, open };
};
