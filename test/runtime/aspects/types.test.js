import path from "node:path";
import test from "ava";
import { typeErrors } from "../../support/types.js";

test("aspects fit every form of advise, and attach and extend are typed from the object", (t) => {
  t.is(typeErrors(path.join(import.meta.dirname, "fixtures/types.ts")), "");
});
