// What the aspects keep of results that are never consumed.
import test from "ava";
import { run } from "../../support/run.js";
import { SET_UP } from "./fixtures/set-up.js";

test("a million results that nobody consumes leave memory flat and no span open", async (t) => {
  const { stdout, stderr } = await run(
    `${SET_UP}
    const timer = aspects.timing();
    for (const aspect of [timer, tracing()]) advise("pantry", aspect);
    const select = site("it.select");
    const heaps = [];
    for (const count of [10_000, 990_000]) {
      for (let index = 0; index < count; index++) select(library);
      heaps.push(await collect());
    }
    console.log(JSON.stringify({ ...spans, calls: timer.stats()[0].calls, growth: heaps[1] - heaps[0] }));`,
    { flags: ["--expose-gc"] },
  );
  t.is(stderr, "");
  t.like(JSON.parse(stdout), { open: 0, all: 1_000_000, calls: 1_000_000 });
  t.true(JSON.parse(stdout).growth < 10e6, stdout);
});

test("work that is begun and left is reported when its result is collected", async (t) => {
  const { stdout } = await run(
    `${SET_UP}
    for (const aspect of [aspects.timing(), tracing(), aspects.metrics(client), aspects.logging()]) advise("pantry", aspect);
    await (async () => {
      await call(library, "pages").next();
      call({ never() {} }, "never", { callback: true }, () => {});
      call(library, "download");
    })();
    // Each aspect's clean-up takes a turn of its own.
    for (let round = 0; round < 5; round++) await collect();
    console.log(spans);`,
    { flags: ["--expose-gc"] },
  );
  t.regex(stdout, /^(it\.(pages|never|download)\(.*\n){3}\{ open: 0, all: 3 \}\n$/);
});
