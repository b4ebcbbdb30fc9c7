import test from "ava";
import { SampledStacks } from "../../../dist/esm/runtime/profile/record/sampled-stacks.js";
import { range } from "../../support/profiles.js";

/** One window of the sampler, with a sample of a millisecond for each stack. */
function add(sampled, stacks) {
  const nodes = [{ id: 0, children: [] }];
  const ids = stacks.map((names) =>
    names.reduce((parent, functionName) => {
      nodes[parent].children.push(nodes.length);
      return nodes.push({ id: nodes.length, callFrame: { functionName }, children: [] }) - 1;
    }, 0),
  );
  sampled.add({ nodes, ids, times: ids.map((_, index) => index) }, new Map(ids.map((id) => [id, []])));
}

test("past its limit of stacks it stops growing, and no caller gets the time of its callee", (t) => {
  const sampled = new SampledStacks({
    inSource: ({ functionName }) => (functionName === "ours" ? undefined : [functionName]),
  });
  const ways = (window) =>
    range(5000, (n) => ["main", "ours", `a${n % 100}`, `b${Math.floor(n / 100)}`, `c${window}`, "leaf"]);
  const sizes = range(8, (window) => (add(sampled, ways(window)), sampled.read().stacks.length));
  t.is(sizes[7], sizes[3]);

  const { frames, stacks } = sampled.read();
  const own = {};
  for (const [, frame, time] of stacks) if (time > 0) own[frames[frame][0]] = (own[frames[frame][0]] ?? 0) + time;
  t.deepEqual(own, { leaf: 8 * 5000 });
  t.deepEqual(
    frames.flat().filter((name) => /ours|left out/.test(name)),
    ["(frames left out)"],
  );
});
