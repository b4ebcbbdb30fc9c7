// Each program is code to cover, and named ways to run it. Each way becomes a file, and so a row of the report.
const PROGRAMS = {
  calls: {
    code: `
export function tend(size: number) {
  const bed = new Bed(size);
  bed.count();
  if (size > 1) {
    makeBed().plant(sum(size, 1));
  }
  const total =
    makeBed(size)
      .plant(size)
      .count();
  const plants = size > 1 ? sum(total, 2) : bed.plant(size).count();
  return size > 1 && label\`\${plants} plants\`;
}
export function double(size: number) {
  return sum(
    size,
    size,
  );
}`,
    runs: { partly: "tend(1);", fully: "tend(1); tend(2); double(1);" },
  },
  arrows: {
    code: `
export const next = (size: number) => sum(size, 1);
export const planted = (size: number) =>
  makeBed(size)
    .plant(size);
export const doubled = (sizes: number[]) =>
  same(sizes).map(
    (size) =>
      sum(size, size) + 1,
  );`,
    runs: { partly: "next(1); doubled([]);", fully: "next(1); planted(1); doubled([1]);" },
  },
  scopes: {
    code: `
export class Shed {
  bed = makeBed().plant(1);
}
export function grow(size: number, to = sum(size, 1)) {
  return to;
}`,
    runs: { partly: "grow(1, 2);", fully: "new Shed(); grow(1);" },
  },
  optional: {
    code: `
export function plant(size: number, bed?: Bed) {
  bed?.count();
  delete bed?.plant(size).cover;
  return [bed?.plant(size).builtAs, bed?.count?.()];
}`,
    runs: { called: "plant(1, makeBed());", skipped: "plant(1);", fully: "plant(1, makeBed()); plant(1);" },
  },
  stacked: {
    code: `
export function plant(size: number, bed?: Bed) {
  return bed
    ?.plant(size)
    .count();
}`,
    runs: { called: "plant(1, makeBed());", skipped: "plant(1);", fully: "plant(1, makeBed()); plant(1);" },
  },
  // The user's own conditional, which looks like that of a woven `?.`.
  lookalike: {
    code: `
export const next = (size: number) => (size > 1 ? /* istanbul ignore next */ void 0 : sum(size, 1));`,
    runs: { partly: "next(1);" },
  },
  // What the user wrote inside a woven `?.` must still be counted.
  inside: {
    code: `
export function plant(size: number, bed?: Bed) {
  return bed?.plant(same([size > 1 ? 2 : 1, () => 3] as const)[0]);
}`,
    runs: { partly: "plant(1, makeBed()); plant(1);" },
  },
};

const IMPORT = '// @wrap\nimport { Bed, label, makeBed, same, sum } from "garden";';

/** Texts by a name such as `calls-partly`. */
export const SOURCES = Object.fromEntries(
  Object.entries(PROGRAMS).flatMap(([name, { code, runs }]) =>
    Object.entries(runs).map(([way, run]) => [`${name}-${way}`, `${IMPORT}${code}\n${run}\n`]),
  ),
);
