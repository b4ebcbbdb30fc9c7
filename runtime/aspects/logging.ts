import { createContainer } from "../advice/contain.js";
import type { Outcome } from "../advice/types.js";
import type { Site } from "../dispatch/site.js";
import type { AnyCall, Aspect, FollowOption, OrderOption } from "./aspect.js";
import { describe, describeEach } from "./describe/describe.js";
import { REDACTED } from "./describe/secrets.js";
import { type Report, Reporter } from "./laps/reporter.js";
import { stopwatch } from "./laps/stopwatch.js";
import { A_BOOLEAN, A_NUMBER, checkAspectOptions, offersMethod } from "./options.js";
import { createRedaction, type ValuePosition, REDACTION_RULES, type RedactionOptions } from "./redaction.js";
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
export interface LoggingOptions extends FollowOption, OrderOption, RedactionOptions {
  /** Where lines go. The default is `console`. */
  readonly logger?: Logger;
}

/**
 * Logs each call on one line when its work ends: `scheduled.push(3) → 1 (2.10 µs)`.
 *
 * @example
 * advise("pg", logging({ logger: pino(), redactKeys: ["password"] }));
 */
export function logging(options: LoggingOptions = {}): Aspect {
  checkAspectOptions("logging", options, {
    logger: [
      "a function or an object with info()",
      (value) => typeof value === "function" || offersMethod(value, "info"),
    ],
    follow: A_BOOLEAN,
    order: A_NUMBER,
    ...REDACTION_RULES,
  });
  const { logger = console, follow = true } = options;
  const write = createWriter(logger);
  const contain = createContainer("logging()");
  const { secrets, replacerFor } = createRedaction(options, contain);

  function show(value: unknown, position: ValuePosition, site: Site): string {
    const replace = replacerFor(position, site);
    return describe(replace(value), secrets, replace);
  }

  // headers.set("Authorization", "…")
  function showArguments({ args, site }: AnyCall): string {
    return describeEach(args, (value, at) => (secrets.isKey(args[at - 1]) ? REDACTED : show(value, at, site)));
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
      contain(() => write(isMeasured || !follow ? entry : { ...entry, unmeasured: true }));
    };

  const reporter = new Reporter();
  return stopwatch({
    follow,
    order: options.order,
    // The call may change its arguments, and text does not keep them alive.
    note: showArguments,
    onLap({ site }, lap, outcome) {
      reporter.add(lap, outcome, log(site, lap.note, lap.isFollowed ? showOutcome(outcome, site) : ""));
    },
  });
}

function createWriter(logger: Logger): (entry: LogEntry) => unknown {
  if (typeof logger !== "function") {
    return (entry) => (entry.ok || !logger.error ? logger.info(formatLine(entry)) : logger.error(formatLine(entry)));
  }
  // With a second argument, the console would take the line for a format, and `%s` in it for a placeholder.
  if (isConsoleMethod(logger)) return (entry) => logger(formatLine(entry));
  return (entry) => logger(formatLine(entry), entry);
}

/** Also one that is bound, or that of a logger with the same methods. */
function isConsoleMethod(logger: (...args: never) => unknown): logger is (line: string) => unknown {
  const isBound = logger.length === 0 && logger.name.startsWith("bound ");
  const methods = ["log", "info", "debug", "warn", "error", "trace"] as const;
  return methods.some(
    (name) => console[name] === logger || (isBound && logger.name.toLowerCase().endsWith(` ${name}`)),
  );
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
