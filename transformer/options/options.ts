// Checks the shape of the plugin's options. What they name is looked up later, when there is a program.
import { KINDS, type Selector } from "../../runtime/advice/selector.js";
import { Mistake, quote, suggest } from "../shared/mistake.js";

/** The plugin's options: its entry in `compilerOptions.plugins`. Paths start from the tsconfig. */
export interface Options {
  /** Selectors that hold for the whole project. `// @wrap` adds to them for one file. */
  readonly wrap?: readonly Selector[];
  /** Also weaves each call that is awaited or may give a promise, and each `for await`. Only the profile sees these. */
  readonly awaited?: boolean;
  /** Modules that each woven file imports, so that advice is in place before the first call. */
  readonly aspects?: readonly string[];
  /** Source files to leave alone, as in a tsconfig. A later pattern with a leading `!` takes some back in. */
  readonly exclude?: readonly string[];
  /** For a library: the advice that its `aspects` register sees only its own calls, and not the application's. */
  readonly ownSitesOnly?: boolean;
  /** With `false`, the output is that of `tsc`. `TS_AROUND=off` at build time does the same. */
  readonly enabled?: boolean;
}

export interface CheckedOptions extends Required<Options> {
  /** Where they were written, for messages. */
  readonly place: string;
  /** The directory of the tsconfig that holds them, which may be one that the project extends. */
  readonly directory: string | undefined;
  /** Only a line in a host's set-up asks for weaving, and no option is written anywhere. */
  readonly isImplied?: boolean;
  /** `run` has filled `wrap` with the libraries that are imported. The user has named none. */
  readonly wrapsImports?: boolean;
  /** From `run --wrap`: absolute globs of the user's files, whose functions are selected. */
  readonly ownGlobs?: readonly string[];
}

const OPTIONS = ["wrap", "awaited", "aspects", "exclude", "ownSitesOnly", "enabled"];
const SELECTOR_FIELDS = ["module", "class", "member", "kind", "within"];

/** ts-patch's own keys. These make it call the plugin at another time or in another way. */
const UNSUPPORTED_HOST_KEYS = ["after", "afterDeclarations", "transformProgram"];
const HOST_KEYS = ["transform", "name", "type", "import", "isEsm", "tsConfig", "resolvePathAliases"];

/** `hostOptions` are further options that this host takes, and checks itself. */
export function checkOptions(
  entry: unknown,
  place: string,
  directory?: string,
  hostOptions: string[] = [],
): CheckedOptions {
  const fail = (path: string, problem: string): never => {
    throw new Mistake(place, `${path}: ${problem}`);
  };
  const expected = (path: string, what: string, value: unknown): never =>
    fail(path, `expected ${what}, got ${quote(value)}.`);

  function checkList<Item>(path: string, value: unknown, check: (path: string, item: unknown) => Item): Item[] {
    if (value === undefined) return [];
    if (!Array.isArray(value))
      return expected(path, `a list${isName(value) ? `, such as [${quote(value)}]` : ""}`, value);
    return value.map((item, index) => check(`${path}[${index}]`, item));
  }

  function checkName(path: string, value: unknown): string {
    return isName(value) ? value : expected(path, "a string that is not empty", value);
  }

  function checkKeys(path: string, value: object, known: string[], ignored: string[] = []): void {
    const key = Object.keys(value).find((name) => !known.includes(name) && !ignored.includes(name));
    if (key === undefined) return;
    const hint = suggest(key, known, `The ${path ? "fields" : "options"} are ${known.join(", ")}.`);
    throw new Mistake(place, `${path ? `${path}: unknown field` : "unknown option"} ${quote(key)}.${hint}`);
  }

  function checkSelector(path: string, value: unknown): Selector {
    if (isName(value)) return value;
    if (!isRecord(value)) return expected(path, "a module name or { module?, class?, member? }", value);
    checkKeys(path, value, SELECTOR_FIELDS);
    if (Object.keys(value).length === 0) fail(path, 'the selector is empty. For every call, write "*".');
    if (value.module !== undefined) checkName(`${path}.module`, value.module);
    if (value.class !== undefined) checkName(`${path}.class`, value.class);
    for (const [field, check] of Object.entries({ member: checkName, kind: checkKind, within: checkName })) {
      if (Array.isArray(value[field])) checkList(`${path}.${field}`, value[field], check);
      else if (value[field] !== undefined) check(`${path}.${field}`, value[field]);
    }
    return value;
  }

  function checkKind(path: string, value: unknown): string {
    if (KINDS.some((kind) => kind === value)) return value as string;
    const hint = isName(value) ? suggest(value, KINDS) : "";
    return fail(path, `there is no kind ${quote(value)}.${hint} The kinds are ${KINDS.map(quote).join(", ")}.`);
  }

  if (!isRecord(entry)) return expected("options", "an object", entry);
  checkKeys("", entry, [...OPTIONS, ...hostOptions], [...HOST_KEYS, ...UNSUPPORTED_HOST_KEYS]);
  for (const key of UNSUPPORTED_HOST_KEYS) {
    if (entry[key]) fail(key, "the plugin must see the source before the compiler changes it. Remove this key.");
  }
  const { enabled = true, ownSitesOnly = false, awaited = false } = entry;
  if (typeof awaited !== "boolean") return expected("awaited", "true or false", awaited);
  if (typeof ownSitesOnly !== "boolean") return expected("ownSitesOnly", "true or false", ownSitesOnly);
  if (typeof enabled !== "boolean") return expected("enabled", "true or false", enabled);
  const exclude = checkList("exclude", entry.exclude, checkName);
  if (exclude[0] !== undefined && isNegated(exclude[0])) {
    const fix = `To weave nothing else, put "**" before it. To leave it out, remove the "!".`;
    fail("exclude[0]", `${quote(exclude[0])} takes files back in, but none is excluded yet. ${fix}`);
  }
  return {
    wrap: checkList("wrap", entry.wrap, checkSelector),
    awaited,
    aspects: checkList("aspects", entry.aspects, checkName),
    exclude,
    ownSitesOnly,
    enabled: enabled && !isSwitchedOff(),
    place,
    directory,
  };
}

export function isSwitchedOff(): boolean {
  return process.env.TS_AROUND?.toLowerCase() === "off";
}

/** `!(a|b)` is a pattern of its own. */
export function isNegated(pattern: string): boolean {
  return /^!(?!\()/.test(pattern);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}
