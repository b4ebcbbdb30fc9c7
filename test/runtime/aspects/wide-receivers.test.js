// `jobs[id]()` is a new site for each key, and each site looks once at what its receiver holds.
import test from "ava";
import { Project } from "../../support/project.js";

const FILES = {
  // The runtime takes its built-ins as it loads.
  "spy.cjs": `const { getOwnPropertyNames } = Object;
    globalThis.listings = 0;
    Object.getOwnPropertyNames = (object) => ("job0" in Object(object) && listings++, getOwnPropertyNames(object));`,
  "src/main.ts": `import { advise } from "ts-around";
    import { timing } from "ts-around/aspects";
    // @wrap
    import { chores } from "garden";
    const ids = Array.from({ length: 500 }, (_, id) => "job" + id);
    const jobs = chores(...ids);
    const timer = timing();
    advise("garden", timer);
    for (const id of ids) jobs[id]!();
    console.log(timer.stats().length, (globalThis as { listings?: number }).listings);`,
};

test("the keys of a large table of functions are listed once, and not for each call", async (t) => {
  const project = new Project({ builder: "native", files: FILES });
  t.like(await project.build(), { status: 0 });
  t.like(await project.node(["-r", "./spy.cjs", "dist/main.js"]), { stdout: "500 1\n" });
});
