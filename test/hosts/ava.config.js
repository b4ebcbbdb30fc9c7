export default {
  files: ["test/hosts/*.test.js"],
  // Each test runs a whole tool, so a file takes them one by one.
  serial: true,
  timeout: "5m",
};
