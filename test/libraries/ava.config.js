export default {
  files: ["test/libraries/*.test.js"],
  timeout: "5m",
  // npm, which installs the libraries, cannot write to the streams of a thread.
  workerThreads: false,
};
