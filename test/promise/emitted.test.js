// Shows a reader what woven code looks like: see snapshots/emitted.test.js.md. The other tests show that it works.
import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../support/project.js";

const SOURCE = `// @wrap
import { Bed, label, makeBed, sum } from "garden";

export function tend(size: number, spare?: Bed) {
    const bed = new Bed(size);
    bed.count();
    makeBed().plant(sum(size, 1));
    spare?.plant(size).builtAs;
    return label\`\${size} plants\`;
}

export class Shed {
    bed = makeBed().plant(1);
}
`;

test("what each printer emits", async (t) => {
  const outputs = [];
  for (const builder of BUILDERS) {
    const project = new Project({ builder, files: { "src/main.ts": SOURCE } });
    expectSuccess(await project.build());
    outputs.push(project.read("dist/main.js"));
  }
  t.snapshot(SOURCE, "source");
  for (const [index, builder] of BUILDERS.entries()) t.snapshot(outputs[index], builder);
});
