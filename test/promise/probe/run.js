// Usage: node run.js FILE...    Prints the results of each file's cases, as JSON.
const { pathToFileURL } = require("node:url");
const { runFile } = require("./index.js");

process.setSourceMapsEnabled(true);
Error.stackTraceLimit = 100;

async function main() {
  const results = [];
  for (const file of process.argv.slice(2)) results.push(await runFile(() => import(pathToFileURL(file))));
  console.log(JSON.stringify(results));
}
void main();
