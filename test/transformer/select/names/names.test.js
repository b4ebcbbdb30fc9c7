// One library with many shapes of declaration, selected in several ways. Each must give the same labels.
import test from "ava";
import { filterBySelector } from "../../../../dist/esm/runtime/advice/filters.js";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";
import { sitesIn } from "../../../support/tables.js";

const library = (name, manifest, files) =>
  Object.fromEntries(
    Object.entries({ "package.json": { name, version: "1.0.0", ...manifest }, ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

const FILES = {
  ...library("quay-types", {}, { "index.d.ts": `export interface Cargo { unload(): void }` }),
  ...library(
    "quay-core",
    {},
    {
      "index.d.ts": `export class Vessel { sail(): void }
        export class Rope { coil(): void }
        export interface Flag { hoist(): void }
        export function sew(): Flag;`,
    },
  ),
  ...library(
    "quay",
    {
      exports: { ".": "./index.js", "./tides": "./tides.js", "./charts": "./charts.js" },
      dependencies: { "quay-core": "1", "quay-types": "1" },
    },
    {
      "index.d.ts": `
        import { type Flag, Rope, Vessel as __Vessel } from "quay-core";
        import type { Cargo } from "quay-types";
        import { Crane as NorthCrane } from "./north.js";
        import { Crane as SouthCrane } from "./south.js";
        export * as Tides from "./tides.js";
        export * as Winds from "./winds.js";
        export { __Vessel };
        export class Ferry extends __Vessel { static moor(): void; moor(): void; cabin: { lock(): void } }
        export type Boat = Ferry;
        export function dock(): { cargo: Cargo; rope: Rope; flag: Flag; leave(): void };
        export { dock as berth };
        export function horn(): (seconds: number) => void;
        export interface Bell { (): void }
        export function bell(): Bell;
        export function watch(onShip: (wave: () => void) => void): void;
        export const signals: Record<"red" | "green", Bell>;
        export const Kind: (tag: string) => new () => object;
        interface Writes { write(): this }
        interface Reads { read(): void }
        export type Log = Writes & Reads;
        export function log(): Log;
        export interface GateBase { open(): void }
        export interface Gate extends GateBase {}
        export function gate(): Gate;
        interface Table<Row> { all(): Row[] }
        interface PilotDelegate { find(): void }
        export class Harbour {
          north: NorthCrane; south: SouthCrane; ships: Table<1>; crews: Table<2>; pilot: PilotDelegate;
        }
        export type Remote<T> = { [K in keyof T]: T[K] extends 1 ? { ask(): void } : Remote<T[K]> };
        export function remote<T>(): Remote<T>;
        export interface Hooks { onDock(): void }`,
      "tides.d.ts": `export function next(): void;`,
      "winds.d.ts": `export function next(): void;`,
      "charts.d.ts": `export function plot(): void;`,
      "north.d.ts": `export class Crane { lift(): void }`,
      "south.d.ts": `export class Crane { lift(): void }`,
    },
  ),
  ...library("tug-boat", {}, { "index.d.ts": `declare function t(): void; export = t;` }),
  "src/generated/inner.ts": `
    export interface Store { begin(): void; rows: Rows }
    interface Rows { count(): void }
    export declare const make: () => new () => Store;`,
  "src/generated/client.ts": `
    import * as inner from "./inner.js";
    export const Store = inner.make();
    export type Store = inner.Store;`,
};

const PRELUDE = `
import * as quay from "quay"; import { plot } from "quay/charts"; import tug from "tug-boat";
import { Store } from "./generated/client.js"; import { sew } from "quay-core"; import type { Cargo } from "quay-types";
declare const ferry: quay.Ferry, harbour: quay.Harbour, bell: quay.Bell, log: quay.Log, store: Store;
declare const landing: ReturnType<typeof quay.dock>, api: quay.Remote<{ ships: { list: 1 }; crews: { list: 1 } }>;`;

/** Code, its labels, and selectors that must match its last site. */
const CASES = [
  [`quay.berth();`, "quay.dock", { member: "berth" }, { member: "dock" }],
  [`tug();`, "tug-boat.tugBoat", { member: "t" }, { member: "default" }, { member: ["*", "!de*"] }],
  [`plot();`, "quay/charts.plot", "quay", "quay/charts"],
  [`quay.Winds.next(); quay.Tides.next();`, "quay.Winds.next quay.Tides.next", { class: "Tides" }, "quay/tides"],
  [`ferry.sail();`, "quay.Ferry.sail", { class: "Boat" }, { class: "__Vessel" }, "quay-core"],
  [`quay.Ferry.moor(); ferry.moor();`, "quay.Ferry.moor quay.Ferry.prototype.moor", { class: "Ferry" }],
  [`ferry.cabin.lock(); landing.leave();`, "quay.Ferry.cabin.lock quay.dock().leave"],
  [`const toot = quay.horn(); toot(1);`, "quay.horn quay.horn()", { member: "toot" }],
  [`bell(); ({ ring: bell }).ring();`, "quay.Bell quay.Bell", { class: "Bell" }],
  [`quay.watch((greet) => greet());`, "quay.watch quay.watch().wave"],
  [`quay.signals.red();`, "quay.signals.red"],
  [`log.write().read();`, "quay.Log.write quay.Log.read", { class: "Log" }, { class: "Reads" }],
  [`quay.gate().open();`, "quay.gate quay.Gate.open", { class: "GateBase" }],
  [`harbour.north.lift(); harbour.south.lift();`, "quay.north.Crane.lift quay.south.Crane.lift", { class: "Crane" }],
  [`harbour.ships.all(); const { crews } = harbour; crews.all();`, "quay.ships.all quay.crews.all", { class: "Table" }],
  [`(harbour.pilot as quay.Harbour["pilot"]).find();`, "quay.pilot.find", { class: "PilotDelegate" }],
  [`api.ships.list.ask(); const sub = api.crews; sub.list.ask();`, "quay.ships.list.ask quay.crews.list.ask"],
  [`const { cargo } = quay.dock(); cargo.unload();`, "quay.dock quay.Cargo.unload"],
  [`export const take = (it: Cargo) => it.unload();`, "quay.Cargo.unload"],
  [`quay.dock().flag.hoist();`, "quay.dock quay.Flag.hoist"],
  [`class Lost extends quay.Kind("a") {} new Lost();`, "quay.Kind quay.Kind.constructor", { class: "Lost" }],
  [`let swapped: quay.Bell = mine; swapped = bell; swapped();`, "quay.Bell"],
  [`const more: quay.Bell[] = [mine]; more.push(bell); for (const it of more) it();`, "quay.Bell"],
  [
    `new Store(); store.begin(); store.rows.count();`,
    ["Store.constructor", "Store.begin", "Rows.count"].map((it) => `./src/generated/client.${it}`).join(" "),
  ],
  // Not the library's.
  [`quay.dock().rope.coil(); sew().hoist();`, "quay.dock"],
  [`function mine() {} const typed: quay.Bell = mine; typed();`, ""],
  [`const hooks: quay.Hooks = { onDock() {} }; hooks.onDock(); const { onDock } = hooks; onDock();`, ""],
  [`const bells: quay.Bell[] = [() => {}, mine]; bells[0]!(); for (const it of bells) it();`, ""],
  [`const byName: Record<string, quay.Bell> = { mine }; byName.mine!();`, ""],
  [`function cast(): quay.Bell { return () => {}; } cast()();`, ""],
  [`class Own { onDock() {} } const own: quay.Hooks = new Own(); own.onDock();`, ""],
];

const FIRST_LINE = PRELUDE.split("\n").length + 1;
const SOURCE = [PRELUDE, ...CASES.map(([code]) => code)].join("\n");

async function weave(builder, wrap, source = SOURCE) {
  const project = new Project({ builder, plugin: { wrap }, files: { ...FILES, "src/main.ts": source } });
  expectSuccess(await project.build());
  return sitesIn(project.read("dist/main.js"));
}

const labelsOf = (sites) => sites.map(({ site }) => site.label).join(" ");
const sitesOf = (sites, index) => sites.filter(({ site }) => site.line === FIRST_LINE + index);

for (const builder of BUILDERS) {
  let built;
  const wrapped = () => (built ??= weave(builder, ["quay", "tug-boat", "./src/generated/client.ts"]));

  for (const [index, [code, labels, ...selectors]] of CASES.entries()) {
    test(`${code} (${builder})`, async (t) => {
      const sites = sitesOf(await wrapped(), index);
      t.is(labelsOf(sites), labels);
      for (const selector of selectors)
        t.true(filterBySelector(selector).matches(sites.at(-1)), JSON.stringify(selector));
    });
  }

  test(`a function is excluded by any of its names (${builder})`, async (t) => {
    const [dock] = sitesOf(await wrapped(), 0);
    t.false(filterBySelector({ member: "!berth" }).matches(dock));
  });

  test(`"*" gives a package's calls the same labels (${builder})`, async (t) => {
    const isOfQuay = ({ site }) => /^(quay|tug-boat)(\/|$)/.test(site.module) && !/Lost|hoist/.test(site.callee);
    t.is(labelsOf((await weave(builder, ["*"])).filter(isOfQuay)), labelsOf((await wrapped()).filter(isOfQuay)));
  });

  test(`wrap finds calls under the names that advise does (${builder})`, async (t) => {
    const wrap = [
      { module: "quay", class: "Winds" },
      { module: "quay", class: "Boat", member: "sail" },
      { module: "quay", class: "crews.list" },
      { module: "tug-boat", member: "default" },
      "quay/tides",
    ];
    const labels = "tug-boat.tugBoat quay.Winds.next quay.Tides.next quay.Ferry.sail quay.crews.list.ask";
    t.is(labelsOf(await weave(builder, wrap)), labels);
  });

  test(`a directive takes a second name, and a label needs no import of the main entry (${builder})`, async (t) => {
    const source = `import { next } from "quay/tides"; // @wrap\nimport tug from "tug-boat"; // @wrap default\nnext(); tug();`;
    t.is(labelsOf(await weave(builder, [], source)), "quay.Tides.next tug-boat.tugBoat");
  });
}
