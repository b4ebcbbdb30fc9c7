// Runs the programs under a real coverage tool, plain and woven.
import path from "node:path";
import { expectSuccess, Project } from "../../support/project.js";
import { SOURCES } from "./programs.js";

const installed = (name) => path.join(import.meta.dirname, "node_modules", name);
const names = Object.keys(SOURCES);

const FILES = {
  ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, SOURCES[name]])),
  "src/advice.ts": `import { advise } from "ts-around";
    if (!(globalThis as any).process.env.IDLE) advise("garden", { before: () => console.log("advised") });`,
  "src/main.ts": ["advice", ...names].map((name) => `import "./${name}.js";`).join("\n"),
};

/** Gives a function that measures both builds with c8 or nyc. CommonJS, because nyc hooks `require` only. */
export async function build(builder) {
  const project = new Project({ builder, type: "commonjs", files: FILES, compilerOptions: { sourceMap: true } });
  (await Promise.all([project.build(), project.buildPlain()])).forEach(expectSuccess);
  const measure = (tool, output, IDLE = "") => {
    const folder = `${tool}-${output}${IDLE}`;
    const options = ["--reporter=json-summary", `--report-dir=${folder}`, `--temp-directory=${folder}-raw`];
    const command = [process.execPath, `${output}/main.js`];
    return report(project, folder, [installed(`${tool}/bin/${tool}.js`), ...options, ...command], { IDLE });
  };
  return async (tool) => ({
    plain: await measure(tool, "plain"),
    woven: await measure(tool, "dist"),
    idle: await measure(tool, "dist", "-idle"),
  });
}

/** The plain run has the plugin too, switched off as the manual says. */
export async function measureWithVitest(provider) {
  const project = new Project({
    builder: "native",
    files: {
      ...FILES,
      "main.test.js": 'test("runs", () => import("./src/main.ts"), 300_000);',
      "vitest.config.js": `import around from "ts-around/vite";
        export default { plugins: [around()], test: { globals: true, disableConsoleIntercept: true } };`,
    },
  });
  for (const name of ["vitest", "@vitest"]) project.link(`node_modules/${name}`, installed(name));
  const measure = (folder, env) => {
    const options = ["enabled", `provider=${provider}`, "reporter=json-summary", `reportsDirectory=${folder}`];
    const args = [installed("vitest/vitest.mjs"), "run", ...options.map((option) => `--coverage.${option}`)];
    return report(project, folder, args, env);
  };
  return {
    plain: await measure("plain", { TS_AROUND: "off" }),
    woven: await measure("woven"),
    idle: await measure("idle", { IDLE: "1" }),
  };
}

async function report(project, folder, args, env) {
  const { stdout } = expectSuccess(await project.node(args, env));
  const summary = Object.entries(JSON.parse(project.read(`${folder}/coverage-summary.json`)));
  const files = Object.fromEntries(summary.map(([file, figures]) => [path.basename(file, ".ts"), figures]));
  return { files, advised: stdout.match(/^advised$/gm)?.length ?? 0 };
}
