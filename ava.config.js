export default {
  files: ["test/**/*.test.js", "!test/hosts/**", "!test/declarations/**"],
  // Tests run real compilers, and a busy machine must not fail them.
  timeout: "5m",
};
