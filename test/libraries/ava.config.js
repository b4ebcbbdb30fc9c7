export default {
  files: ["test/libraries/*.test.js"],
  timeout: "5m",
};
