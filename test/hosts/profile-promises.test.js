// Promise hooks and async stack traces differ from one V8 to the next.
import test from "ava";
import { comparePromises } from "../runtime/profile/support/steps.js";
import { findNode } from "../support/nodes.js";

for (const major of [22, 24]) {
  test.serial(`Node ${major}: steps, promises, rejections and async stack traces are those of the plain run`, (t) =>
    comparePromises(t, findNode(major), major),
  );
}
