import path from "node:path";
import test from "ava";
import { typeErrors } from "../support/types.js";

test("advice with a wrong member, argument or result does not compile", (t) => {
  t.is(typeErrors(path.join(import.meta.dirname, "fixtures/types.ts")), "");
});

test("the types need neither Node's nor the DOM's", (t) => {
  const bare = { types: [], lib: ["lib.es2020.d.ts"], skipLibCheck: false };
  t.is(typeErrors(path.join(import.meta.dirname, "fixtures/bare.ts"), bare), "");
});
