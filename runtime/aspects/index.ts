export type { Aspect } from "./aspect.js";
export { type LogEntry, type Logger, logging, type LoggingOptions } from "./logging.js";
export { type Metrics, metrics, type MetricsOptions } from "./metrics/metrics.js";
export { type CallUsage, type FunctionUsage, type Resources, resources, type ResourcesOptions } from "./resources.js";
export type { FunctionTiming } from "./timing/ledger.js";
export type { TimingSnapshot } from "./timing/snapshot.js";
export { type Timing, timing, type TimingOptions } from "./timing/timing.js";
export { tracing, type TracingOptions } from "./tracing/tracing.js";
