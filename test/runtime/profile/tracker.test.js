import test from "ava";
import { Tracker } from "../../../dist/esm/runtime/profile/record/tracker.js";

function countWindows() {
  let windows = 0;
  const tracker = new Tracker(() => windows++);
  return (steps, openRequests) => {
    tracker.openRequests = openRequests;
    for (let step = 0; step < steps; step++) tracker.switchTo(tracker.current);
    return windows;
  };
}

test("the recording is summed up between requests, and not inside one", (t) => {
  const after = countWindows();
  t.deepEqual([after(48_000, 1), after(1, 0)], [0, 1]);
});

test("a request that never ends does not let the recording grow", (t) => {
  t.is(countWindows()(120_000, 1), 2);
});
