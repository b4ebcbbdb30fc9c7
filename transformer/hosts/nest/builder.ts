// Nest tells a plugin nothing of the builder that loads it, and two of them load it and never run it. Flags, the
// project and nest-cli.json all have a say in the choice. The stack shows how it came out.
import { isSwitchedOff } from "../../options/options.js";
import { Mistake } from "../../shared/mistake.js";

export type Builder = "tsc" | "watch" | "webpack" | "rspack" | "swc";

const COMPILER_FILE = /[/\\](watch|webpack|rspack|swc)-compiler\.js\b/;

export function findLoadingBuilder(): Builder {
  const { stack = "" } = new Error();
  // Under `--watch`, SWC leaves the plugins to a process of its own.
  if (stack.includes("forked-type-checker.js")) return "swc";
  return (COMPILER_FILE.exec(stack)?.[1] as Builder | undefined) ?? "tsc";
}

const FIXES: Partial<Record<Builder, string>> = {
  swc: 'Set "builder" to "tsc", or pass --builder tsc.',
  rspack: 'Take "ts-around" out of "plugins", and add the plugin "ts-around/rspack" in rspack.config.js instead.',
};

export function refuseUnlessItRunsPlugins(builder: Builder): void {
  const fix = FIXES[builder];
  if (fix === undefined || isSwitchedOff()) return;
  const problem = `the ${builder} builder runs no plugins, so nothing would be woven.`;
  throw new Mistake("nest-cli.json", `${problem} ${fix} To build without weaving, set TS_AROUND=off.`);
}
