export default {
  files: ["test/declarations/*.test.js"],
  timeout: "10m",
};
