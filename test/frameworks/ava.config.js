export default {
  files: ["test/frameworks/*/*.test.js"],
  // A framework's own build uses every core.
  concurrency: 2,
  timeout: "10m",
};
