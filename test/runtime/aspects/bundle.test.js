import path from "node:path";
import test from "ava";
import { build } from "esbuild";

/** The files of ours that put code into a browser bundle of the source. */
async function bundled(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { metafile } = await build({ stdin, bundle: true, format: "esm", write: false, metafile: true });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => file);
}

const ASPECTS = ["logging", "metrics", "resources", "timing", "tracing"];

for (const name of ASPECTS) {
  test(`${name} bundles for browsers, with no other aspect and no other package`, async (t) => {
    const files = await bundled(`export { ${name} } from "ts-around/aspects";`);
    t.deepEqual(
      files.map((file) => path.basename(file, ".js")).filter((file) => ASPECTS.includes(file)),
      [name],
    );
    t.deepEqual(
      files.filter((file) => !file.startsWith("dist/")),
      [],
    );
  });
}

test("attach and extend add nothing to a bundle that does not use them", async (t) => {
  const helpers = async (names) =>
    (await bundled(`export { ${names} } from "ts-around";`)).filter((file) => /attach|extend|objects/.test(file));
  t.deepEqual(await helpers("advise, __around"), []);
  t.not((await helpers("attach")).length, 0);
});
