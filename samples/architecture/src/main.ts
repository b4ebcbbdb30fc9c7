import { readFileSync } from "node:fs";
import { packageName } from "./db/packages.js";

console.log(packageName());
try {
  readFileSync("package.json");
} catch (error) {
  console.log(String(error));
}
