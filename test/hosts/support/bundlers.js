// How each bundler builds `src/main.ts` into `dist/main.js`, minified and with a source map.
import { App } from "./app.js";
import { filesUnder } from "./page.js";

const VITE = ["vite", "build", "--ssr", "src/main.ts", "--minify", "--sourcemap"];

export const BUNDLERS = {
  Vite: { heading: "Vite and Vitest", command: VITE },
  Rollup: { heading: "Rollup", command: ["rollup", "--config"] },
  esbuild: { heading: "esbuild", command: ["node", "esbuild.js"] },
  webpack: { heading: "webpack", command: ["webpack", "--stats", "errors-warnings"] },
  Rspack: { heading: "Rspack", command: ["rspack", "build"] },
};

export class BundledApp extends App {
  /** `edit` changes the text of the bundler's settings, which are those of the docs. */
  constructor(bundler, { edit = (text) => text, files, compilerOptions, ...settings } = {}) {
    const shown = Object.entries(filesUnder(BUNDLERS[bundler].heading));
    super({
      ...settings,
      compilerOptions: { module: "esnext", moduleResolution: "bundler", sourceMap: true, ...compilerOptions },
      files: { ...Object.fromEntries(shown.map(([name, text]) => [name, edit(text)])), ...files },
    });
    this.command = BUNDLERS[bundler].command;
  }

  build(args = [], env) {
    return this.npx([...this.command, ...args], env);
  }
}

/** An `edit` that passes options to the plugin. */
export function withOptions(options) {
  return (text) => text.replace("around()", `around(${JSON.stringify(options)})`);
}
