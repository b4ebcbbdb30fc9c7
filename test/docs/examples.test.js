import test from "ava";
import { readSections } from "../support/pages.js";
import { Project } from "../support/project.js";

for (const page of ["docs/choosing.md", "docs/advice.md", "docs/following.md", "docs/reach.md"]) {
  const [top, ...sections] = readSections(page);
  for (const { title, files: own, output } of sections.filter(({ files }) => Object.keys(files).length > 0)) {
    test(`${page}: ${title}`, async (t) => {
      const { "tsconfig.json": config, ...files } = { ...top.files, ...own };
      const shown = config && JSON.parse(config.replace(/^.*/, "")).compilerOptions;
      const plugin = "src/aspects.ts" in files ? { aspects: ["./src/aspects.ts"] } : {};
      const project = new Project({ files, plugin, compilerOptions: { types: ["node"], ...shown } });

      const built = await (output.includes("ts-around: ") ? project.build() : project.buildWithOthers());
      const ran = built.status === 0 ? await project.node(["dist/main.js"]) : { output: "" };
      t.is(built.output + ran.output, output);
    });
  }
}
