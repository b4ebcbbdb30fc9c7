// A registry takes each name once, and outlives the aspects module that has put a histogram there.

// What is used of prom-client. It is spelled out, so that the other aspects compile without that package.

export interface Client<Histogram> {
  readonly register?: Registry;
  readonly Histogram: new (configuration: {
    name: string;
    help: string;
    labelNames: string[];
    buckets: number[];
    registers?: never[];
    collect: () => void;
  }) => Histogram;
}

export interface Registry {
  registerMetric(metric: never): void;
  getSingleMetric?(name: string): unknown;
  removeSingleMetric?(name: string): void;
}

export interface Settings {
  readonly name: string;
  readonly help: string;
  readonly buckets: readonly number[];
}

/** On a histogram of ours, where every copy of the runtime finds it. */
const FEEDERS = /* @__PURE__ */ Symbol.for("ts-around.histogram");

interface Feeders {
  readonly settings: string;
  /** What to call before the next scrape, once. So the aspect of an earlier load is not held beyond that. */
  readonly due: Set<() => void>;
}

type Shared<Histogram> = Histogram & { [FEEDERS]?: Feeders };

/** Goes on with the histogram of an earlier `metrics()`, counts and all, or replaces it if its settings differ. */
export function openHistogram<Histogram extends object>(
  client: Client<Histogram>,
  settings: Settings,
  registers: readonly Registry[] | undefined,
): { histogram: Histogram; due: Feeders["due"] } {
  const wanted = JSON.stringify(settings);
  const registries = registers ?? (client.register ? [client.register] : []);
  let histogram: Shared<Histogram> | undefined;
  for (const registry of registries) {
    const earlier = registry.getSingleMetric?.(settings.name) as Shared<Histogram> | undefined;
    if (!earlier?.[FEEDERS]) continue;
    if (earlier[FEEDERS].settings === wanted) histogram ??= earlier;
    if (earlier !== histogram) registry.removeSingleMetric?.(settings.name);
  }

  if (histogram) for (const registry of registries) registry.registerMetric(histogram as never);
  histogram ??= createHistogram(client, settings, registers);
  return { histogram, due: (histogram[FEEDERS] as Feeders).due };
}

function createHistogram<Histogram extends object>(
  client: Client<Histogram>,
  settings: Settings,
  registers: readonly Registry[] | undefined,
): Shared<Histogram> {
  const feeders: Feeders = { settings: JSON.stringify(settings), due: new Set() };
  const histogram = new client.Histogram({
    ...settings,
    labelNames: ["module", "class", "member", "outcome"],
    buckets: [...settings.buckets],
    ...(registers && { registers: registers as never[] }),
    collect() {
      const tasks = [...feeders.due];
      feeders.due.clear();
      for (const task of tasks) task();
    },
  });
  return Object.defineProperty(histogram, FEEDERS, { value: feeders });
}
