const shared = { pool: "threads", setupFiles: ["./advice.js"], env: { TS_AROUND_QUIET: "1" }, testTimeout: 300_000 };
const external = (pattern) => ({ server: { deps: { external: [pattern] } } });

// These load zod afresh, which they can only do through vitest's transform. For the rest, Node runs zod as emitted.
const RELOADING = ["src/v4/classic/tests/error.test.ts.js", "src/v4/core/tests/url-no-canparse.test.ts.js"];

export default {
  test: {
    reporters: [["json", { outputFile: "results.json" }]],
    projects: [
      { test: { ...shared, name: "reloading", include: RELOADING, ...external(/\/esm\/runtime\//) } },
      {
        test: {
          ...shared,
          name: "rest",
          include: ["src/**/*.test.ts.js"],
          exclude: RELOADING,
          ...external(/\/(src|runtime)\/(?!.*\.test\.).*\.js$/),
        },
      },
    ],
  },
};
