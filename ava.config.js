/** These need only Node and npm too, but would take `npm test` past four minutes. `npm run test:long` runs them. */
export const LONG = [
  "test/promise/{size,layouts,files,secrets,property}.test.js",
  "test/runtime/aspects/memory.test.js",
  "test/runtime/profile/{answers,bad-cases,merging,promises,stdio}.test.js",
  "test/transformer/cache/*.test.js",
  "test/transformer/hosts/node/{metadata,processes,projects,watch}.test.js",
  "test/transformer/hosts/tsc/rebuilds.test.js",
];

export default {
  files: ["test/**/*.test.js", "!test/{hosts,frameworks,libraries,declarations}/**", ...LONG.map((it) => `!${it}`)],
  environmentVariables: { QUICK_BUILDS: "1" },
  // Tests run real compilers, and a busy machine must not fail them.
  timeout: "5m",
};
