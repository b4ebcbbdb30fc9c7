export default {
  // Each test runs a whole tool, so all are `test.serial`. The setting `serial` would keep the files apart too.
  files: ["test/hosts/*.test.js"],
  timeout: "5m",
};
