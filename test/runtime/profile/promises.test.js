import test from "ava";
import { comparePromises } from "./support/steps.js";

test("under run, steps, promises, rejections and async stack traces are those of the plain run", (t) =>
  comparePromises(t, process.execPath, Number(process.env.SEED ?? 1)));
