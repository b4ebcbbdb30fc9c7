import { readFile } from "node:fs/promises";
import { transform } from "esbuild";
import { format } from "prettier";

for (const name of ["advise", "hooks", "settle"]) {
  const source = await readFile(`runtime/advice/${name}.ts`, "utf8");
  const tidy = await format(source, { parser: "typescript" });
  await transform(tidy, { loader: "ts", minify: true });
}
