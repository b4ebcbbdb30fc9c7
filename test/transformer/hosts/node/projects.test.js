// test/hosts/run.test.js has the same projects on each Node, and on TypeScript 6.
import test from "ava";
import { CASES, checkCase } from "../../../support/project-cases.js";

for (const [title, example] of Object.entries(CASES)) test.serial(title, (t) => checkCase(t, example));
