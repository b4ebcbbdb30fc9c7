// The shapes of a configuration. test/frameworks/next runs Next.js itself.
import test from "ava";
import around from "ts-around/next";

test("returns the kind that it is given, and leaves the original alone", async (t) => {
  const config = Object.freeze({ basePath: "/garden" });
  const results = [
    around(config),
    await around(Promise.resolve(config)),
    around((basePath) => ({ basePath }))("/garden"),
    await around(async (_phase, { defaultConfig }) => defaultConfig)("build", { defaultConfig: config }),
  ];
  for (const result of results)
    t.like({ ...result, webpack: typeof result.webpack }, { ...config, webpack: "function" });
});

test("refuses what is no configuration, and options in the wrong shape", (t) => {
  t.throws(() => around("next.config.ts"), { message: /^next\.config: ts-around: expected an object.* got "next/ });
  t.throws(() => around(() => undefined)(), { message: /expected an object.* got undefined/ });
  t.throws(() => around({}, { warp: [] }), { message: /unknown option "warp"\. Did you mean "wrap"\?/ });
});
