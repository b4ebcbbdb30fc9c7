// Woven calls without the transformer, and a clock that only the test moves.
import { __around, advise } from "ts-around";

const AWAITED = 1;
const NEW = 2;
const KEYED = 8;
const DROPPED = 32;
const CALLBACK = 64;
const LINK = 8192;

/** Returns a function that makes the call as woven code at that place would: `site("jar.fill")(jar, 1)`. */
export function site(
  callee,
  { module = "pantry", className, line = 1, awaited, construct, dropped, callback, link } = {},
) {
  const member = construct ? "constructor" : callee.split(".").at(-1);
  const flags = (awaited ? AWAITED : 0) | (construct ? NEW : 0) | (dropped ? DROPPED : 0) | (callback ? CALLBACK : 0);
  const sites = () => ({
    v: 1,
    file: "src/main.ts",
    callees: [[member, [module], className ? [className] : []]],
    calls: [[0, line, 5, callee, flags | (link ? LINK : 0)]],
  });
  __around.woven(sites);
  return (target, ...args) => __around(target, member, args, construct ? 0 : target[member], sites, 0, sites.$0);
}

/** The same for `jobs[key]()`, where the types allow any key. */
export function keyedSite() {
  const sites = () => ({
    v: 2,
    file: "src/main.ts",
    callees: [["", ["pantry"]]],
    calls: [[0, 1, 5, "jobs[id]", KEYED]],
  });
  __around.woven(sites);
  return (key, job = () => {}) => __around({}, key, [], job, sites, 0, sites.$0);
}

/** `advise`, until the test ends. */
export function adviseDuring(t, ...args) {
  t.teardown(advise(...args).dispose);
  return args.at(-1);
}

/** Stops `performance.now()`, and returns the function that moves it on by some milliseconds. */
export function stopClock(t) {
  let now = 0;
  performance.now = () => now;
  t.teardown(() => delete performance.now);
  return (milliseconds) => void (now += milliseconds);
}

/** Collects the first argument of each `console.warn`. */
export function catchWarnings(t) {
  const warnings = [];
  const { warn } = console;
  console.warn = (message) => warnings.push(message);
  t.teardown(() => (console.warn = warn));
  return warnings;
}
