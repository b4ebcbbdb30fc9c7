// Installs each framework by itself, as a project of its kind would have it. Arguments narrow it to some folders.
import fs from "node:fs";
import path from "node:path";
import { installOnce } from "../support/install.js";

const given = process.argv.slice(2);
for (const name of given.length > 0 ? given : fs.readdirSync(import.meta.dirname)) {
  const folder = path.join(import.meta.dirname, name);
  if (fs.existsSync(path.join(folder, "package-lock.json"))) installOnce(folder);
}
