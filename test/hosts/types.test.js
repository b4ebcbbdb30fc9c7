import test from "ava";
import { App } from "./support/app.js";

const USES = `
import type { RspackOptions } from "@rspack/core";
import type { BuildOptions } from "esbuild";
import type { RollupOptions } from "rollup";
import type { UserConfig } from "vite";
import type { Configuration } from "webpack";
import esbuild from "ts-around/esbuild";
import rollup from "ts-around/rollup";
import rspack from "ts-around/rspack";
import vite from "ts-around/vite";
import webpack from "ts-around/webpack";

({ plugins: [esbuild()] }) satisfies BuildOptions;
({ plugins: [rollup({ enabled: false })] }) satisfies RollupOptions;
({ plugins: [rspack({ tsconfig: "app" })] }) satisfies RspackOptions;
({ plugins: [vite({ wrap: [{ module: "garden", member: ["sum"] }] })] }) satisfies UserConfig;
({ plugins: [webpack()] }) satisfies Configuration;

// @ts-expect-error: no such option
vite({ warp: [] });
// @ts-expect-error: the result is not any
esbuild().nothing;
`;

test.serial("each plugin has the type that its bundler asks for", async (t) => {
  const app = new App({ typescript: "7.1", files: { "src/uses.ts": USES } });
  t.like(await app.buildPlain(["--noEmit"]), { status: 0, output: "" });
});

test.serial("a plugin's types need no other bundler, by import or by require", async (t) => {
  const uses = ["vite", "rollup", "esbuild", "webpack", "rspack"].map((it) => `import ${it} from "ts-around/${it}";`);
  const files = { "src/uses.mts": `${uses.join("")} vite();`, "src/uses.cts": `${uses.join("")} vite();` };
  const app = new App({ typescript: "7.1", files });
  const flags = ["--ignoreConfig", "--module", "nodenext", "--noEmit", "--listFiles"];
  const { status, stdout } = await app.buildPlain([...flags, ...Object.keys(files)]);
  t.is(status, 0, stdout);
  t.notRegex(stdout, /node_modules\/(vite|rollup|esbuild|webpack|@rspack)\//);
});
