import { badArgument } from "../../advice/bad-argument.js";
import { createContainer } from "../../advice/contain.js";
import type { Site } from "../../dispatch/site.js";
import type { Aspect, FollowOption, OrderOption } from "../aspect.js";
import type { Lap } from "../laps/lap.js";
import { MOST_IDLE, type Report, Reporter } from "../laps/reporter.js";
import { stopwatch } from "../laps/stopwatch.js";
import { A_BOOLEAN, A_NUMBER, checkAspectOptions, offersMethod, type OptionRule } from "../options.js";
import { createRowFinder } from "../rows.js";
import { type Client, openHistogram } from "./histogram.js";

interface Observable {
  observe(labels: Record<string, string>, seconds: number): void;
}

/** The options of {@link metrics}. */
export interface MetricsOptions extends FollowOption, OrderOption {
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
  if (!offersMethod(client, "Histogram")) throw badArgument("the prom-client module", client, "metrics");
  const text: OptionRule = ["a string", (value) => typeof value === "string"];
  checkAspectOptions("metrics", options, {
    follow: A_BOOLEAN,
    order: A_NUMBER,
    name: text,
    help: text,
    buckets: ["a rising list of seconds", isRising],
    registers: ["a list of registries", Array.isArray],
  });
  const { name = "ts_around_call_duration_seconds", help = "Duration of calls.", buckets = BUCKETS } = options;
  const { follow = true } = options;
  const { histogram, due } = openHistogram(client, { name, help, buckets }, options.registers);
  const rowOf = createRowFinder();
  const contain = createContainer("metrics()");
  const reporter = new Reporter();
  /** Calls whose result may yet be consumed. Nobody looks before the next scrape, so they can wait to count as one. */
  const unfinished = new Map<Lap, { site: Site; duration: number }>();

  function observe(site: Site, outcome: string, duration: number): void {
    const { module, class: className = "", member } = rowOf(site);
    contain(() => histogram.observe({ module, class: className, member, outcome }, duration / 1000));
  }

  function observeUnfinished(): void {
    for (const [lap, { site, duration }] of unfinished) observe(site, lap.isMeasured ? "ok" : "not_measured", duration);
    unfinished.clear();
  }

  function collect(): void {
    reporter.flush();
    observeUnfinished();
  }

  const report =
    (site: Site, lap: Lap): Report =>
    (stretch, outcome) => {
      const duration = stretch.duration + (unfinished.get(lap)?.duration ?? 0);
      if (!outcome) {
        due.add(collect);
        if (unfinished.set(lap, { site, duration }).size > MOST_IDLE) observeUnfinished();
        return;
      }
      unfinished.delete(lap);
      observe(site, !outcome.ok ? "error" : stretch.isMeasured || !follow ? "ok" : "not_measured", duration);
    };

  return {
    histogram,
    ...stopwatch({
      follow,
      order: options.order,
      onLap({ site }, lap, outcome) {
        if (lap.isFollowed) due.add(collect);
        reporter.add(lap, outcome, report(site, lap));
      },
    }),
  };
}

function isRising(bounds: unknown): boolean {
  if (!Array.isArray(bounds) || bounds.length === 0) return false;
  return bounds.every((bound, index) => Number.isFinite(bound) && (index === 0 || bound > bounds[index - 1]));
}
