// `ts-around check`: is the output on disk woven as the options ask? It writes nothing.
import { allSites } from "../../../select/plan/plan.js";
import { compareText } from "../../../shared/groups.js";
import { formatMessage, Mistake, onOneLine, quote } from "../../../shared/mistake.js";
import { displayPath, resolvePath } from "../../../shared/paths.js";
import { withProgress } from "../../../shared/progress.js";
import type { Weaver } from "../../../weave/weaver.js";
import { readWeaving } from "../../../weave/written-weaving.js";
import { settingAgainstScripts } from "../build/settings.js";
import { startToolchain } from "../build/start.js";
import { readSolutionTargets, type BuildTarget } from "../build/targets.js";
import type { Toolchain } from "../build/toolchain.js";
import { sharesOptions, startWeaver } from "../build/weaver.js";
import type { Flags } from "../flags.js";
import { likelyCauses } from "./causes.js";
import { findFault } from "./faults.js";

interface Verdict {
  /** `"unbuilt"` is a failure that also leaves other projects without their types. */
  readonly state: "passed" | "failed" | "unbuilt" | "unchecked";
  readonly summary?: string;
  readonly details?: readonly string[];
}

export function check({ configFile, configFiles }: Flags<"build">): number {
  const toolchain = startToolchain(configFile);
  try {
    const targets = readSolutionTargets(toolchain, configFiles);
    const states = new Map<string, Verdict["state"]>();
    for (const target of targets) {
      const name = displayPath(target.configFile);
      const unbuilt = target.upstream.find((file) => states.get(file) === "unbuilt");
      const {
        state,
        summary,
        details = [],
      } = unbuilt === undefined
        ? withProgress(`checking ${name}`, () => checkProject(toolchain, target, targets))
        : waitingFor(unbuilt);
      states.set(target.configFile, state);
      if (summary !== undefined) print(formatMessage(name, summary), ...details.map((line) => `  ${line}`));
    }

    const found = new Set(states.values());
    if (found.has("failed") || found.has("unbuilt")) {
      print(`To mend it, run \`${buildCommand(configFiles, targets)}\`.`);
      return 1;
    }
    if (found.has("passed")) return 0;
    print("No output could be checked. `ts-around list` shows the calls that a bundler's plugin weaves.");
    return 1;
  } finally {
    toolchain.close();
  }
}

function checkProject(toolchain: Toolchain, target: BuildTarget, targets: readonly BuildTarget[]): Verdict {
  const { options, config, configFile } = target;
  if (config.errors.length > 0) {
    throw new Mistake(displayPath(configFile), "this tsconfig has errors, which `ts-around build` shows.");
  }
  const setting = settingAgainstScripts(config);
  if (setting !== undefined) return { state: "unchecked", summary: options && withoutOutput(setting) };

  // Type errors are for the build to report.
  const compilation = toolchain.open(configFile, { noEmitOnError: false });
  const weaver = startWeaver(compilation.project, target, sharesOptions(target, targets));
  const scripts = compilation.scripts(weaver).sort((a, b) => compareText(a.fileName, b.fileName));
  const all = scripts.flatMap((script) => findFault(script) ?? []);
  // Of a project without the plugin, all that matters is that it is not woven, and there for the others.
  const isNeeded = targets.some(({ upstream }) => upstream.includes(configFile));
  const faults = options ? all : all.filter(({ kind }) => kind === "needless" || (kind === "missing" && isNeeded));

  if (faults.length === 0) {
    if (!options) return { state: "unchecked" };
    if (scripts.length === 0) return { state: "unchecked", summary: "not checked, as it emits no JavaScript." };
    return { state: "passed", summary: describeSuccess(weaver, scripts.length) };
  }
  const wovenCount = scripts.filter(({ text }) => readWeaving(text)).length;
  const causes = likelyCauses({ toolchain, target, compilation, faults, fileCount: scripts.length, wovenCount });
  return {
    state: faults.some(({ kind }) => kind === "missing") ? "unbuilt" : "failed",
    summary: `the output is not as the options ask, in ${faults.length} of ${files(scripts.length)}.`,
    details: [
      ...faults.map(({ fileName, problem }) => `${displayPath(fileName)} ${problem}.`),
      ...causes.map((cause) => `Likely cause: ${cause}`),
    ],
  };
}

function waitingFor(configFile: string): Verdict {
  return { state: "unchecked", summary: `not checked until ${displayPath(configFile)} is built.` };
}

function withoutOutput(setting: string): string {
  const bundler = 'If a bundler builds it, a plugin such as "ts-around/vite" weaves it, and bundles are not read.';
  return `not checked: with ${quote(setting)}, the compiler writes no JavaScript. ${bundler}`;
}

function describeSuccess(weaver: Weaver | undefined, fileCount: number): string {
  if (!weaver) return `weaving is switched off, and nothing in ${files(fileCount)} is woven.`;
  const { length } = weaver.project.ownFiles().filter((file) => allSites(weaver.selection.planOf(file)).length > 0);
  if (length === 0) return `the options select no call, and none is woven in ${files(fileCount)}.`;
  return `the output is woven as the options ask, with sites in ${length} of ${files(fileCount)}.`;
}

function buildCommand(roots: readonly string[], targets: readonly BuildTarget[]): string {
  const isSolution = targets.some(({ configFile }) => configFile !== roots[0]);
  const isDefault = roots.length === 1 && roots[0] === resolvePath("tsconfig.json");
  const names = isDefault ? [] : roots.map(displayPath).map((name) => (/^[\w./@-]+$/.test(name) ? name : quote(name)));
  return ["ts-around build", isSolution ? "-b" : isDefault ? [] : "-p", names].flat().join(" ");
}

function files(count: number): string {
  return `${count} file${count === 1 ? "" : "s"}`;
}

function print(...lines: string[]): void {
  console.log(lines.map(onOneLine).join("\n"));
}
