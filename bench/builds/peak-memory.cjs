// Preloaded into a build, to report the most memory that its process held.
process.on("exit", () => console.log(`peak kB: ${process.resourceUsage().maxRSS}`));
