// An aspects module that loads again, and one that a library brings along.
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const say = (word) => `{ before: () => console.log("${word}") }`;

const FILES = {
  "src/work.ts": `import { sum } from "garden"; // @wrap\nexport const work = () => sum(1, 2);`,
  "src/aspects.ts": `import { advise } from "ts-around";
    import "./imported.js";
    import { watch } from "./helper.js";
    for (const _ of [1, 2]) advise("garden", ${say("twice")});
    watch("helper");
    if (await Promise.resolve(true)) advise("garden", ${say("awaited")});
    export const later = () => watch("later");`,
  "src/imported.ts": `import { advise } from "ts-around"; advise("garden", ${say("imported")});`,
  "src/helper.ts": `import { advise } from "ts-around";
    export const watch = (word: string) => advise("garden", { before: () => console.log(word) });`,
  "src/guarded.ts": `import { advise } from "ts-around";
    (globalThis as any).handle ??= advise("garden", ${say("guarded")});`,
  "reload.js": `import { advise } from "ts-around";
    import { work } from "./dist/work.js";
    (await import("./dist/aspects.js")).later();
    advise("garden", ${say("application")});
    await import("./dist/imported.js?again");
    await Promise.all([import("./dist/aspects.js?again"), import("./dist/aspects.js?at-once")]);
    await import("./dist/guarded.js?again");
    work();`,
};

for (const builder of BUILDERS) {
  test(`a second load replaces the first one's advice, in its place (${builder})`, async (t) => {
    const plugin = { aspects: ["./src/guarded.ts", "./src/aspects.ts"] };
    const project = new Project({ builder, plugin, files: FILES });
    const words = (await project.buildAndRun("reload.js")).toSorted((a, b) => (b === "guarded") - (a === "guarded"));
    t.deepEqual(words, ["guarded", "imported", "twice", "twice", "helper", "awaited", "later", "application"]);

    project.write({
      "first.js": project.read("dist/guarded.js"),
      "src/aspects.ts": "",
      "src/guarded.ts": "// advise(…)\nexport {};",
      "edit.js": `import "./first.js"; import { work } from "./dist/work.js"; console.log(work());`,
    });
    t.deepEqual(await project.buildAndRun("edit.js"), ["3"]);
  });

  test(`ownSitesOnly keeps a library's advice from the application's calls (${builder})`, async (t) => {
    const files = (name) => ({
      "package.json": { name, type: "module" },
      "src/work.ts": FILES["src/work.ts"],
      "src/aspects.ts": `import { advise } from "ts-around"; advise("garden", ${say(`advice of ${name}`)});`,
    });
    const aspects = ["./src/aspects.ts"];
    const library = new Project({ builder, plugin: { aspects, ownSitesOnly: true }, files: files("library") });
    const app = new Project({ builder, plugin: { aspects }, files: files("app") });
    expectSuccess(await library.build());
    app.link("node_modules/library", library.directory);
    app.write({
      "main.js": `import * as library from "library/dist/work.js";
        import * as app from "./dist/work.js";
        library.work(); console.log("-"); app.work();`,
    });
    t.deepEqual(await app.buildAndRun("main.js"), ["advice of library", "advice of app", "-", "advice of app"]);
  });
}

test("ownSitesOnly needs a package with a name", async (t) => {
  const files = { "package.json": {}, "src/work.ts": FILES["src/work.ts"] };
  const { status, output } = await new Project({ builder: "native", plugin: { ownSitesOnly: true }, files }).build();
  t.is(status, 1);
  t.regex(output, /^tsconfig.json: ts-around: ownSitesOnly: .* "name"/);
});

test("ownSitesOnly cannot hold for a package's advice, and says so", async (t) => {
  const plugin = { ownSitesOnly: true, aspects: ["ts-around/profile"] };
  const project = new Project({ builder: "native", plugin, files: { "src/work.ts": FILES["src/work.ts"] } });
  t.regex(
    expectSuccess(await project.build()).output,
    /warning: ownSitesOnly does not hold for .*"ts-around\/profile"/,
  );
});
