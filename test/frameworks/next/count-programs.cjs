// For `node --require`: logs each program that ts-around makes, in whichever process.
const fs = require("node:fs");
const path = require("node:path");
const workspaces = require(path.resolve("node_modules/ts-around/dist/cjs/transformer/compiler/workspace.js"));

const { createWorkspace } = workspaces;
workspaces.createWorkspace = (configFile) => {
  const workspace = createWorkspace(configFile);
  const open = (name) => (fs.appendFileSync("programs.log", `${path.basename(name)}\n`), workspace.open(name));
  return { ...workspace, open };
};
