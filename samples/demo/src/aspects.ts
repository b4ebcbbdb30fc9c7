import { advise } from "ts-around";

advise("*", {
  before({ site }) {
    console.log(`prepare ${site.label} (${site.file}:${site.line})`);
    return performance.now();
  },
  after({ site }, outcome, start) {
    const took = (performance.now() - start).toFixed(2);
    console.log(`done    ${site.label} in ${took} ms${outcome.ok ? "" : `, failed: ${String(outcome.error)}`}`);
  },
});
