/** These need only Node and npm too, but would take `npm test` past five minutes. `npm run test:long` runs them. */
export const LONG = [
  "test/promise/{size,layouts,files}.test.js",
  "test/runtime/aspects/memory.test.js",
  "test/runtime/profile/{bad-cases,merging}.test.js",
  "test/transformer/cache/property.test.js",
  "test/transformer/hosts/node/watch.test.js",
  "test/transformer/hosts/tsc/rebuilds.test.js",
];

export default {
  files: ["test/**/*.test.js", "!test/{hosts,frameworks,libraries,declarations}/**", ...LONG.map((it) => `!${it}`)],
  // Tests run real compilers, and a busy machine must not fail them.
  timeout: "5m",
};
