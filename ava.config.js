export default {
  files: ["test/**/*.test.js", "!test/{hosts,frameworks,libraries,declarations}/**"],
  // Tests run real compilers, and a busy machine must not fail them.
  timeout: "5m",
};
