/** These need only Node and npm too, but would take `npm test` past four minutes. `npm run test:long` runs them. */
export const LONG = [
  "test/promise/{size,layouts,files,secrets}.test.js",
  "test/runtime/aspects/memory.test.js",
  "test/runtime/profile/{answers,bad-cases,merging,promises,stdio}.test.js",
  "test/transformer/cache/*.test.js",
  "test/transformer/hosts/node/{metadata,processes,projects,watch}.test.js",
  "test/transformer/hosts/tsc/rebuilds.test.js",
];

export default {
  files: ["test/**/*.test.js", "!test/{hosts,frameworks,libraries,declarations}/**", ...LONG.map((it) => `!${it}`)],
  // A test's build is over before V8's optimiser has paid for itself. Without it, one takes little more than half the time.
  environmentVariables: { BUILD_FLAGS: "--no-opt --min-semi-space-size=32 --max-semi-space-size=32" },
  // Tests run real compilers, and a busy machine must not fail them.
  timeout: "5m",
};
