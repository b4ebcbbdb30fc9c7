// Woven code goes through the real compilers of React and Svelte, which must see all that they see in plain code.
import path from "node:path";
import { transformSync } from "@babel/core";
import test from "ava";
import reactCompiler from "babel-plugin-react-compiler";
import fastRefresh from "react-refresh/babel";
import { compileModule } from "svelte/compiler";
import { BUILDERS, expectSuccess, Project } from "../../support/project.js";

const ASPECTS = `
import { advise } from "ts-around";
advise("*", { before: ({ site }) => void (site.module.startsWith("garden") && console.log("advice:", site.label)) });`;

const COMPONENTS = `
import React, { forwardRef, memo, useState } from "react";
import { makeBed, sum } from "garden";
import { api, observer, useSeason } from "hooks";

function useTotal(start: number) {
  const [total] = React.useState(start);
  return sum(total, useSeason());
}
export function Bed({ size }: { size: number }) {
  const [rows] = useState(size);
  const { data } = api.beds.useQuery();
  return <p>{makeBed(rows).count()} {useTotal(data)}</p>;
}
export const Row = memo(({ size }: { size: number }) => <Bed size={size} />);
export const Field = forwardRef<HTMLElement>((_, ref) => <b ref={ref}>{useSeason()}</b>);
export const Watched = observer(() => <i>{useSeason()}</i>);`;

const HOOKS = {
  "node_modules/hooks/package.json": { name: "hooks", type: "module", main: "index.js" },
  "node_modules/hooks/index.js": `export const useSeason = () => 2, observer = (it) => it;
    export const api = { beds: { useQuery: () => ({ data: 3 }) }, useHelmet() {} };`,
  "node_modules/hooks/index.d.ts": `export function useSeason(): number;
    export function observer<Component>(component: Component): Component;
    export const api: { beds: { useQuery(): { data: number } }; useHelmet(): void };`,
};

const RUNES = `
/// <reference types="svelte" />
import { makeBed, sum } from "garden";

export class Counter {
  count = $state(1);
  raw = $state.raw([1]);
  double = $derived(sum(this.count, this.count));
  plants = $derived.by(() => makeBed(this.count).count());
}
const counter = new Counter();
counter.count = 4;
console.log(counter.double, typeof counter.plants);`;

async function build(builder, packages, files, compilerOptions) {
  const project = new Project({
    builder,
    plugin: { wrap: ["*"], aspects: ["./src/aspects.ts"] },
    compilerOptions: { lib: ["es2022", "dom"], ...compilerOptions },
    files: { "src/aspects.ts": ASPECTS, ...files },
  });
  for (const name of packages)
    project.link(`node_modules/${name}`, path.join(import.meta.dirname, "node_modules", name));
  expectSuccess(await project.build());
  return project;
}

async function listLeft(project) {
  const { nearMisses } = JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout);
  return nearMisses.filter(({ kind }) => kind === "left");
}

function babel(code, plugin) {
  const settings = { filename: "app.jsx", configFile: false, parserOpts: { plugins: ["jsx"] }, plugins: [plugin] };
  return transformSync(code, settings).code;
}

function compileReact(code) {
  const events = [];
  const logger = { logEvent: (_, { kind, fnName }) => events.push(`${kind} ${fnName}`) };
  return { code: babel(code, [reactCompiler, { logger }]), events };
}

/** The components that Fast Refresh registers, and the hooks that it notes for each. */
function refreshed(code) {
  const compiled = babel(code, [fastRefresh, { skipEnvCheck: true, emitFullSignatures: true }]);
  return compiled.match(/\$RefreshReg\$\(\w+, "[^"]+"|"use\w+\{[^"]*"/g).map((it) => it.replace(/\(\w+, /, " "));
}

for (const builder of BUILDERS) {
  test.serial(`React Compiler and Fast Refresh see the same in woven components (${builder})`, async (t) => {
    const project = await build(
      builder,
      ["react", "react-dom", "@types/react"],
      {
        ...HOOKS,
        "src/app.tsx": COMPONENTS,
        "src/server.ts": `import { api } from "hooks";\nexport function start() { api.useHelmet(); }`,
        "render.js": `import { createElement } from "react";
          import { renderToStaticMarkup } from "react-dom/server";
          import { Row } from "./dist/compiled.js";
          console.log(renderToStaticMarkup(createElement(Row, { size: 1 })).replace(/>\\d+/, ">"));`,
      },
      { jsx: "react-jsx" },
    );
    const compiled = compileReact(project.read("dist/app.js"));
    project.write({ "dist/compiled.js": compiled.code });
    t.deepEqual(await project.run("render.js"), [
      "advice: garden.makeBed",
      "advice: garden.Bed.count",
      "advice: garden.sum",
      "<p> 5</p>",
    ]);

    // The tools tell a component by its JSX, so they are compared on code that still has it.
    const config = JSON.parse(project.read("tsconfig.json"));
    project.write({ "tsconfig.json": { ...config, compilerOptions: { ...config.compilerOptions, jsx: "preserve" } } });
    expectSuccess(await project.build());
    expectSuccess(await project.buildPlain());
    const [woven, plain] = [project.read("dist/app.jsx"), project.read("plain/app.jsx")];
    t.regex(woven, /__around\(/);
    t.deepEqual(compileReact(woven).events, compileReact(plain).events);
    t.is(compileReact(woven).events.filter((event) => event.startsWith("CompileSuccess")).length, 4);
    t.deepEqual(refreshed(woven), refreshed(plain));

    const left = await listLeft(project);
    t.deepEqual(
      left.map(({ member }) => member),
      "useState useSeason useState useQuery useTotal memo forwardRef useSeason observer useSeason".split(" "),
    );
    for (const { reason } of left) t.regex(reason, /React Compiler and Fast Refresh/);
    t.regex(project.read("dist/server.js"), /__around\(.*"useHelmet"/);
  });

  test.serial(`Svelte compiles woven runes, and the calls inside them are advised (${builder})`, async (t) => {
    const project = await build(builder, ["svelte"], { "src/counter.svelte.ts": RUNES });
    const compiled = compileModule(project.read("dist/counter.svelte.js"), { filename: "counter.svelte.js" });
    project.write({ "dist/compiled.js": compiled.js.code });
    t.deepEqual(await project.run("dist/compiled.js"), [
      "advice: garden.sum",
      "advice: garden.makeBed",
      "advice: garden.Bed.count",
      "8 number",
    ]);
    const left = await listLeft(project);
    t.is(left.length, 4);
    for (const { reason } of left) t.regex(reason, /Svelte/);
  });
}
