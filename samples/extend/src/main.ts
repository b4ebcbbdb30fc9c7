import { pathToFileURL } from "node:url";
import { extend } from "ts-around";

// Node keeps the state of a URL in #private fields, so neither a copy nor a Proxy would work.
const made = pathToFileURL("/recipes/pie.md");

const url = extend(made, {
  get extension() {
    return this.pathname.slice(this.pathname.lastIndexOf("."));
  },
  atLine(line: number) {
    this.hash = `L${line}`;
    return this;
  },
});

console.log(url.atLine(7).extension);
console.log(url === made, url instanceof URL);
console.log(JSON.stringify({ url }));
