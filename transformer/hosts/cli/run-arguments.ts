// `ts-around run [Node's flags] [our flags] script [arguments]`
import { needsCompiling } from "../../modules/script.js";
import { quote, suggest } from "../../shared/mistake.js";
import { UsageError } from "./flags.js";
import { kindOfNodeFlag } from "./node-flags.js";

export interface RunArguments {
  wrap: string[];
  trace?: string;
  html?: string;
  cpuprofile?: string;
  tsconfig?: string;
  everyCall: boolean;
  watch: boolean;
  /** TypeScript that `--require` or `--import` names. Node would load it before there is a loader. */
  preloads: string[];
  nodeFlags: string[];
  /** All the arguments but `nodeFlags` and `--watch`, as they were written. */
  withoutNodeFlags: string[];
  script: string;
  scriptArgs: string[];
}

const FILES = { "--trace": "trace", "--html": "html", "--cpuprofile": "cpuprofile", "--tsconfig": "tsconfig" } as const;
const SWITCHES = { "--every-call": "everyCall", "--watch": "watch" } as const;
const PRELOADS = ["-r", "--require", "--import"];
/** With these, Node would run something else than the script. */
const REFUSED = /^(-[cehipv]|--(check|eval|help|input-type|interactive|print|run|test|version))$/;

/** Flags end where the script's name begins. */
export function parseRunArguments(args: readonly string[]): RunArguments {
  const parsed: Omit<RunArguments, "script" | "scriptArgs"> = {
    wrap: [],
    everyCall: false,
    watch: false,
    preloads: [],
    nodeFlags: [],
    withoutNodeFlags: [],
  };
  const rest = [...args];
  while (rest[0]?.startsWith("-") && rest[0] !== "--") {
    const written = rest.splice(0, 1);
    const [name = "", inline] = written.join().split(/=(.*)/s);
    const takeValue = (what: string): string => {
      if (inline === undefined) written.push(...rest.splice(0, 1));
      const value = inline ?? written[1];
      if (!value || value.startsWith("-")) throw new UsageError(`${name} needs ${what}.`);
      return value;
    };

    let owner = parsed.withoutNodeFlags;
    if (name === "--wrap") parsed.wrap.push(takeValue("a module"));
    else if (Object.hasOwn(FILES, name)) parsed[FILES[name as keyof typeof FILES]] = takeValue("a file");
    else if (name === "--every-call" || name === "--watch") {
      if (inline !== undefined) throw new UsageError(`${name} takes no value.`);
      parsed[SWITCHES[name]] = true;
    } else {
      const value = checkNodeFlag(name) === "value" ? (inline ?? takeValue("a value")) : "";
      if (PRELOADS.includes(name) && needsCompiling(value)) parsed.preloads.push(value);
      else owner = parsed.nodeFlags;
    }
    if (name !== "--watch") owner.push(...written);
  }
  parsed.withoutNodeFlags.push(...rest);
  const [script, ...scriptArgs] = rest.slice(rest[0] === "--" ? 1 : 0);
  if (script === undefined) throw new UsageError("run needs a script, as in `ts-around run main.ts`.");
  return { ...parsed, script, scriptArgs };
}

function checkNodeFlag(name: string): "value" | "switch" {
  if (REFUSED.test(name)) {
    const fix = name === "--test" ? "Use `node --import ts-around/register --test`." : "Give it a file to run.";
    throw new UsageError(`run does not take Node's ${name}. ${fix}`);
  }
  const kind = kindOfNodeFlag(name);
  if (kind) return kind;
  const hint = suggest(
    name,
    ["--wrap", ...Object.keys({ ...FILES, ...SWITCHES })],
    "The script's flags go after its name.",
  );
  throw new UsageError(`run has no flag ${quote(name)}.${hint}`);
}
