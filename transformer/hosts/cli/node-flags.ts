// Which flags this Node has. It is asked, since each version has others.
import { execFileSync } from "node:child_process";
import { lazy } from "../../shared/memoize.js";

const ask = (flag: string): string =>
  execFileSync(process.execPath, [flag], { encoding: "utf8", env: { ...process.env, NODE_OPTIONS: "" } });

/** The left column of the help: `  -r, --require=...`, `  --inspect[=[host:]port]` */
const ownFlags = lazy(() => ask("--help").match(/^ {2}-\S+( -\S+)*/gm) ?? []);
const engineFlags = lazy(() => ask("--v8-options"));

/** `"value"` is a flag whose value may be the next argument. V8's take theirs only after `=`. */
export function kindOfNodeFlag(written: string): "value" | "switch" | undefined {
  const name = written.replaceAll("_", "-");
  const entry = ownFlags().find((it) => it.split(/[\s,=[]+/).includes(name));
  if (entry) return /[^[]=/.test(entry) ? "value" : "switch";
  const positive = name.replace(/^--no-?/, "--");
  const isKnown =
    process.allowedNodeEnvironmentFlags.has(name) ||
    [name, positive].some((it) => engineFlags().includes(`\n  ${it} (`));
  return isKnown ? "switch" : undefined;
}
