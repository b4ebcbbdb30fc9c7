import { makeBed } from "garden";

export let current = makeBed(1);

export function replace() {
  current = makeBed(10);
  return 1;
}
