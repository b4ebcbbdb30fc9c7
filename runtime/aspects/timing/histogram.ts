// Counts durations in buckets whose width grows with the duration, so memory is bounded and so is the relative error.
// Each doubling of nanoseconds, an octave, has 64 buckets of equal width: a bucket's middle is within 0.8% of all in it.
// Snapshots store the bucket numbers, so the numbering cannot change.

const PER_OCTAVE = 64;
export const LAST_BUCKET = 64 * PER_OCTAVE - 1;

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export type Bucket = readonly [bucket: number, count: number];

export class Histogram {
  readonly #octaves: (Float64Array | undefined)[] = [];

  add(bucket: number, count: number): void {
    const counts = (this.#octaves[bucket >> 6] ??= new Float64Array(PER_OCTAVE));
    (counts[bucket & (PER_OCTAVE - 1)] as number) += count;
  }

  /** The buckets that are not empty, fastest first. */
  buckets(): Bucket[] {
    const all = this.#octaves.flatMap((counts = new Float64Array(), octave) =>
      Array.from(counts, (count, step): Bucket => [octave * PER_OCTAVE + step, count]),
    );
    return all.filter(([, count]) => count > 0);
  }
}

// The exponent of a float and the first six bits of its fraction are the octave and the step, with no logarithm.
export function bucketOf(milliseconds: number): number {
  float.setFloat64(0, milliseconds * 1e6);
  const bucket = (float.getInt32(0) >> 14) - 1023 * PER_OCTAVE;
  return Math.max(0, Math.min(bucket, LAST_BUCKET));
}

/** The duration, in milliseconds, of the call at that rank when the fastest is 1. */
export function durationAtRank(buckets: readonly Bucket[], rank: number): number {
  let seen = 0;
  const [bucket = 0] = buckets.find(([, count]) => (seen += count) >= rank) ?? [];
  // The first bucket holds the calls that a coarse clock did not see at all.
  if (bucket === 0) return 0;
  return (2 ** (bucket >> 6) * (1 + ((bucket % PER_OCTAVE) + 0.5) / PER_OCTAVE)) / 1e6;
}
