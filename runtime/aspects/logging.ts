import { createContainer } from "../advice/contain.js";
import type { Outcome } from "../advice/types.js";
import type { Site } from "../dispatch/site.js";
import type { Aspect, FollowOption } from "./aspect.js";
import { describe, describeEach, REDACTED } from "./describe/describe.js";
import { type Report, Reporter } from "./laps/reporter.js";
import { stopwatch } from "./laps/stopwatch.js";
import { A_BOOLEAN, A_FUNCTION, checkOptions, hasMethod } from "./options.js";
import { formatDuration, oneLine } from "./text.js";

/** The parts of a log line, for loggers that store fields. It holds text, never the program's own values. */
export interface LogEntry {
  /** Where the call was made. */
  readonly site: Site;
  /** The arguments as they were when the call began, with commas between. */
  readonly args: string;
  /** False if the call threw or rejected. */
  readonly ok: boolean;
  /** The result, or the error. */
  readonly result: string;
  /** Milliseconds. */
  readonly duration: number;
  /** Set if the work could not be followed to its end. `duration` is then only the part that was seen. */
  readonly unmeasured?: true;
}

/** An object such as `console`, pino's or winston's, whose `error` gets the failed calls, or a function. */
export type Logger =
  { info(line: string): unknown; error?(line: string): unknown } | ((line: string, entry: LogEntry) => unknown);

/** The options of {@link logging}. */
export interface LoggingOptions extends FollowOption {
  /** Where lines go. The default is `console`. */
  readonly logger?: Logger;
  /**
   * Returns what to show in the place of an argument (`position` counts from 0), the result or the error.
   * The program keeps the real value.
   *
   * @example
   * (value, position, site) => (site.member === "signIn" && position === 1 ? "***" : value)
   */
  readonly redact?: (value: unknown, position: number | "result" | "error", site: Site) => unknown;
  /** Properties and `Map` keys whose values are hidden at any depth, whatever their case. */
  readonly redactKeys?: readonly string[];
}

/**
 * Logs each call on one line when its work ends: `scheduled.push(3) → 1 (2.10 µs)`.
 *
 * @example
 * advise("pg", logging({ logger: pino(), redactKeys: ["password"] }));
 */
export function logging(options: LoggingOptions = {}): Aspect {
  checkOptions("logging", options, {
    logger: ["a function or an object with info()", (value) => typeof value === "function" || hasMethod(value, "info")],
    follow: A_BOOLEAN,
    redact: A_FUNCTION,
    redactKeys: ["a list of names", (value) => Array.isArray(value) && value.every((key) => typeof key === "string")],
  });
  const { logger = console, follow = true, redact = (value: unknown) => value, redactKeys = [] } = options;
  const secretKeys = new Set(redactKeys.map((key) => key.toLowerCase()));
  const isSecret = (key: string): boolean => secretKeys.has(key.toLowerCase());
  const contain = createContainer("logging()");

  function show(value: unknown, position: number | "result" | "error", site: Site): string {
    // If `redact` throws, the value may be the very secret that it was to hide.
    let text = REDACTED;
    contain(() => (text = describe(redact(value, position, site), isSecret)));
    return text;
  }

  function showOutcome(outcome: Outcome, site: Site): string {
    if (!outcome.ok) return show(outcome.error, "error", site);
    return `${outcome.pending ? "pending " : ""}${show(outcome.value, "result", site)}`;
  }

  const log =
    (site: Site, args: string, returned: string): Report =>
    ({ duration, isMeasured }, outcome) => {
      const result = outcome ? showOutcome(outcome, site) : returned;
      const entry: LogEntry = { site, args, ok: outcome?.ok ?? true, result, duration };
      contain(() => write(logger, isMeasured || !follow ? entry : { ...entry, unmeasured: true }));
    };

  const reporter = new Reporter();
  return stopwatch({
    follow,
    // The call may change its arguments, and text does not keep them alive.
    note: ({ args, site }) => describeEach(args, (value, position) => show(value, position, site)),
    onLap({ site }, lap, outcome) {
      reporter.add(lap, outcome, log(site, lap.note, lap.isFollowed ? showOutcome(outcome, site) : ""));
    },
  });
}

function write(logger: Logger, entry: LogEntry): unknown {
  const line = formatLine(entry);
  if (typeof logger === "function") return logger(line, entry);
  return entry.ok || !logger.error ? logger.info(line) : logger.error(line);
}

function formatLine({ site, args, ok, result, duration, unmeasured }: LogEntry): string {
  const ending = !ok ? ` threw ${result}` : site.kind === "set" ? "" : ` → ${result}`;
  return `${formatCall(site, args)}${ending} (${unmeasured ? "not measured" : formatDuration(duration)})`;
}

function formatCall({ kind, callee, label }: Site, args: string): string {
  const name = oneLine(callee || label);
  switch (kind) {
    case "get":
      return name;
    case "set":
      return `${name} = ${args}`;
    case "new":
      return `new ${name}(${args})`;
    default:
      return `${name}(${args})`;
  }
}
