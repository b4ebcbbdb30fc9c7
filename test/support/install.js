import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Installs a folder that has a package.json of its own, unless this very lock file has been installed already. */
export function installOnce(cwd) {
  const lock = fs.readFileSync(path.join(cwd, "package-lock.json"), "utf8");
  const installed = path.join(cwd, "node_modules/.installed-lock.json");
  if (fs.existsSync(installed) && fs.readFileSync(installed, "utf8") === lock) return;

  // Standard output is for the results.
  execSync("npm ci --no-audit --no-fund", { cwd, stdio: ["ignore", process.stderr, process.stderr] });
  fs.writeFileSync(installed, lock);
}
