import { badArgument } from "../advice/bad-argument.js";
import type { Aspect } from "./aspect.js";
import { createContainer } from "./contain.js";
import { checkOptions, hasMethod, type Rule } from "./options.js";

// What is used of prom-client. It is spelled out, so that the other aspects compile without that package.

interface Client<Histogram> {
  readonly Histogram: new (configuration: {
    name: string;
    help: string;
    labelNames: string[];
    buckets: number[];
    registers?: never[];
  }) => Histogram;
}

interface Observable {
  observe(labels: Record<string, string>, seconds: number): void;
}

/** The options of {@link metrics}. */
export interface MetricsOptions {
  /** The name of the histogram. The default is `"ts_around_call_duration_seconds"`. */
  readonly name?: string;
  /** Its help text. */
  readonly help?: string;
  /** The upper bounds of its buckets, in seconds. The default goes from 0.0001 to 10. */
  readonly buckets?: readonly number[];
  /** The registries that it joins. The default is prom-client's global one. */
  readonly registers?: readonly { registerMetric(metric: never): void }[];
}

/** Advice that feeds a Prometheus histogram. */
export interface Metrics<Histogram> extends Aspect {
  /** prom-client's histogram. */
  readonly histogram: Histogram;
}

// prom-client's own begin at 5 ms, which suits requests. Most calls into a library end sooner.
const BUCKETS = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10];

/**
 * Records the duration of calls in a Prometheus histogram, with the labels `module`, `class`, `member` and `outcome`.
 *
 * @param client The prom-client module.
 * @example
 * import client from "prom-client";
 * advise("pg", metrics(client));
 */
export function metrics<Histogram extends Observable>(
  client: Client<Histogram>,
  options: MetricsOptions = {},
): Metrics<Histogram> {
  if (!hasMethod(client, "Histogram")) throw badArgument("the prom-client module", client, "metrics");
  const text: Rule = ["a string", (value) => typeof value === "string"];
  checkOptions("metrics", options, {
    name: text,
    help: text,
    buckets: ["a rising list of seconds", isRising],
    registers: ["a list of registries", Array.isArray],
  });
  const { name = "ts_around_call_duration_seconds", help = "Duration of calls.", buckets = BUCKETS } = options;
  const histogram = new client.Histogram({
    name,
    help,
    labelNames: ["module", "class", "member", "outcome"],
    buckets: [...buckets],
    ...(options.registers && { registers: options.registers as never[] }),
  });
  const contain = createContainer("metrics");

  return {
    histogram,
    before: () => performance.now(),
    after({ site: { module, class: className = "", member } }, { ok }, start) {
      const seconds = (performance.now() - (start as number)) / 1000;
      contain(() => histogram.observe({ module, class: className, member, outcome: ok ? "ok" : "error" }, seconds));
    },
  };
}

function isRising(bounds: unknown): boolean {
  if (!Array.isArray(bounds) || bounds.length === 0) return false;
  return bounds.every((bound, index) => Number.isFinite(bound) && (index === 0 || bound > bounds[index - 1]));
}
