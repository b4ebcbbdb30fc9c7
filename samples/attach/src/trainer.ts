// Stands for someone else's package: none of its calls is woven.
export type Example = readonly [x: number, y: number];

export interface Source extends Iterable<Example> {
  readonly size: number;
  shuffle(): void;
}

/** Finds the slope of a line through the examples. */
export function train(source: Source, epochs: number): number {
  let slope = 0;
  for (let epoch = 0; epoch < epochs; epoch++) {
    source.shuffle();
    const rate = 1 / source.size;
    for (const [x, y] of source) slope += rate * x * (y - slope * x);
  }
  return slope;
}
