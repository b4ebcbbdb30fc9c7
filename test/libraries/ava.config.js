export default {
  files: ["test/libraries/*.test.js"],
  timeout: "5m",
  // A file stops its servers as its process exits.
  workerThreads: false,
};
