// Decorator metadata under the loader is compared with that of the code that `tsc` emits.
import path from "node:path";
import test from "ava";
import { root } from "../../../support/project.js";
import { Scripts } from "../../../support/scripts.js";

const TYPES = {
  Colour: 'enum Colour { Red = "red", Green = "green" }',
  Size: "enum Size { Small, Large }",
  Mixed: 'enum Mixed { One = 1, Two = "two" }',
  Fixed: "const enum Fixed { Only }",
  Id: "type Id = string & { brand: 1 }",
  Side: 'type Side = "left" | "right"',
  Flag: "type Flag = boolean",
  Big: "type Big = bigint",
  Key: "type Key = symbol",
  Maybe: "type Maybe = string | null",
  Either: "type Either = string | number",
  Names: "type Names = readonly string[]",
  Pair: "type Pair = [1, 2]",
  Run: "type Run = () => void",
  Boxed: "type Boxed = String",
  Nothing: "type Nothing = void",
  Unknown: "type Unknown = unknown",
  Shape: "interface Shape { sides: number }",
  List: "interface List extends Array<number> {}",
  Callable: "interface Callable { (): void }",
  Jar: "class Jar {}",
  Pot: "type Pot = Jar",
  Mode: 'const Mode = { On: "on" } as const; export type Mode = (typeof Mode)[keyof typeof Mode]',
  Made: "const Made = class {}; export type Made = InstanceType<typeof Made>",
};
const OTHERS = ["all.Size", "Colour.Red", "Colour | null", "Size | undefined", "Local", "Lid", "Cap", "T"];
const GLOBALS = ["Date", "Promise<Size>", "Size[]", "ReadonlyArray<Jar>", "Record<Side, Jar>", "Uppercase<Side>"];
const ANNOTATIONS = [...Object.keys(TYPES), ...OTHERS, ...GLOBALS];

const FILES = {
  "types.ts": Object.values(TYPES)
    .map((it) => `export ${it};`)
    .join("\n"),
  "main.ts": `import { ${Object.keys(TYPES)} } from "./types"; import * as all from "./types";
    import type { Jar as Lid } from "./types"; import { type Jar as Cap } from "./types";
    type Local = Colour;
    (Reflect as any).metadata = (key: string, value: any) => (_: unknown, name: string) =>
      console.log(name, key, [value].flat().map((it) => it?.name).join());
    const mark = (..._: any[]): any => {};
    class Row<T extends Side> {
      ${ANNOTATIONS.map((type) => `@mark "${type}"!: ${type};`).join("\n")}
      constructor(@mark size: Size, jar: Jar) {}
      @mark fill(side: Side, ...sizes: Size[]): Colour { return Colour.Red; }
      @mark set size(value: Size) {}
    }`,
};

for (const strict of [true, false]) {
  test.serial(`imported types have the metadata that tsc gives them, with strict ${strict}`, async (t) => {
    const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const compilerOptions = { ...decorators, strict, module: "nodenext", target: "es2022", outDir: "out" };
    const files = { ...FILES, "tsconfig.json": { compilerOptions, files: ["main.ts"] } };
    const built = new Scripts(files);
    await built.node([path.join(root, "node_modules/typescript/bin/tsc")]);
    const { stdout } = await built.node(["out/main.js"]);
    t.regex(stdout, /^Colour design:type String$/m);
    for (const compiler of [6, 7]) {
      const result = await new Scripts(files, { compiler, nodeTypes: false }).run(["main.ts"]);
      t.is(result.stdout, stdout, `TypeScript ${compiler}: ${result.stderr}`);
    }
  });
}
