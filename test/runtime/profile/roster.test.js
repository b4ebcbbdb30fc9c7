import test from "ava";
import fc from "fast-check";
import { Roster } from "../../../dist/esm/runtime/profile/record/roster.js";

test("a roster holds what a set would, after any additions and deletions", (t) => {
  const steps = fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 40 });
  const agrees = (deletions) => {
    const [roster, set, entries] = [new Roster(), new Set(), []];
    for (const deletion of deletions) {
      if (deletion === null || entries.length === 0) {
        set.add(entries.length);
        entries.push(roster.add(entries.length));
      } else {
        const item = deletion % entries.length;
        t.is(roster.delete(entries[item]), set.delete(item));
      }
      const [items, isEven] = [[...set], (item) => item % 2 === 0];
      t.deepEqual(
        [roster.entries().map(({ item }) => item), roster.oldest, roster.findLast(isEven)],
        [items, items[0], items.findLast(isEven)],
      );
    }
  };
  fc.assert(fc.property(steps, agrees), { seed: 1, numRuns: 100 });
});
