// People store snapshots. A change of meaning needs a new `version`, and every old one must go on opening.
import { describe } from "../describe/describe.js";
import { type Fields, mismatch, readInteger, readList, readObject, readString, readTime, refusal } from "./fields.js";
import { type Bucket, LAST_BUCKET } from "./histogram.js";

export const FORMAT = "ts-around/timing";

/** What a timer has counted, as plain JSON: to store, or to send to another thread or process and `merge` there. */
export interface TimingSnapshot {
  /** Tells a snapshot from other JSON. */
  readonly format: typeof FORMAT;
  /** The version of the format. Later releases open every earlier one. */
  readonly version: 1 | 2;
  /** One record for each function. */
  readonly functions: readonly FunctionRecord[];
}

/** Times are in milliseconds. */
export interface FunctionRecord {
  readonly label: string;
  readonly calls: number;
  readonly errors: number;
  readonly unmeasured: number;
  readonly total: number;
  readonly self: number;
  readonly min: number;
  readonly max: number;
  readonly histogram: readonly Bucket[];
  readonly sites: readonly SiteRecord[];
}

export interface SiteRecord {
  /** `file:line:column`, or `""` for calls from no known place. */
  readonly at: string;
  /** The call as written, or `""` if that is not known. */
  readonly chain: string;
  readonly calls: number;
  readonly total: number;
}

const MISSING_IN_VERSION_1: Fields = { unmeasured: 0, chain: "" };

export function toSnapshot(records: readonly FunctionRecord[]): TimingSnapshot {
  return { format: FORMAT, version: 2, functions: records };
}

/** Checks a snapshot, or its JSON text, and returns a copy of its functions. Version 3, the profile's, has more. */
export function readSnapshot(input: unknown): FunctionRecord[] {
  const { format, version, functions } = readObject(typeof input === "string" ? parse(input) : input, "the snapshot");
  if (format !== FORMAT) throw mismatch("format", `"${FORMAT}"`, format);
  if (typeof version === "number" && version > 3) {
    throw refusal(`it has version ${version}, and this release reads versions 1 to 3. Update ts-around`);
  }
  if (version !== 1 && version !== 2 && version !== 3) throw mismatch("version", "1, 2 or 3", version);
  const missing = version === 1 ? MISSING_IN_VERSION_1 : {};
  return readList(functions, "functions", (value, path) => readFunction(value, path, missing));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw refusal(`it is not JSON, or was cut short (${describe(error)})`);
  }
}

function readFunction(value: unknown, path: string, missing: Fields): FunctionRecord {
  const fields = { ...missing, ...readObject(value, path) };
  const calls = readInteger(fields.calls, `${path}.calls`, 1);
  const record = {
    label: readString(fields.label, `${path}.label`),
    calls,
    errors: readInteger(fields.errors, `${path}.errors`, 0, calls),
    unmeasured: readInteger(fields.unmeasured, `${path}.unmeasured`, 0, calls),
    total: readTime(fields.total, `${path}.total`),
    self: readTime(fields.self, `${path}.self`),
    min: readTime(fields.min, `${path}.min`),
    max: readTime(fields.max, `${path}.max`),
    histogram: readList(fields.histogram, `${path}.histogram`, readBucket),
    sites: readList(fields.sites, `${path}.sites`, (site, place) => readSite(site, place, missing)),
  };

  if (record.min > record.max) throw refusal(`${path}.min is above its max`);
  if (record.max > record.total) throw refusal(`${path}.max is above its total`);
  const counted = {
    histogram: record.histogram.reduce((sum, [, count]) => sum + count, 0),
    sites: record.sites.reduce((sum, site) => sum + site.calls, 0),
  };
  for (const [part, count] of Object.entries(counted)) {
    if (count !== calls) throw refusal(`${path}.${part} counts ${count} calls, but ${path}.calls is ${calls}`);
  }
  return record;
}

function readBucket(value: unknown, path: string): Bucket {
  if (!Array.isArray(value) || value.length !== 2) throw mismatch(path, "[bucket, count]", value);
  return [readInteger(value[0], `${path}[0]`, 0, LAST_BUCKET), readInteger(value[1], `${path}[1]`, 1)];
}

function readSite(value: unknown, path: string, missing: Fields): SiteRecord {
  const { at, chain, calls, total } = { ...missing, ...readObject(value, path) };
  return {
    at: readString(at, `${path}.at`),
    chain: readString(chain, `${path}.chain`),
    calls: readInteger(calls, `${path}.calls`, 1),
    total: readTime(total, `${path}.total`),
  };
}
