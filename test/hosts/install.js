// Installs the tools of the matrix, unless this very lock file has been installed already.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const cwd = import.meta.dirname;
const lock = fs.readFileSync(path.join(cwd, "package-lock.json"), "utf8");
const installed = path.join(cwd, "node_modules/.installed-lock.json");

if (!fs.existsSync(installed) || fs.readFileSync(installed, "utf8") !== lock) {
  execSync("npm ci --no-audit --no-fund", { cwd, stdio: "inherit" });
  fs.writeFileSync(installed, lock);
}
