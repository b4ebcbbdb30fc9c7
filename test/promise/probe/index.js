// The package that cases report to. It is also their aspects module, and registers the advice that ADVICE names.
const { inspect } = require("node:util");
const { advise } = require("ts-around");

const ADVICE = {
  hooks: (notice) => ({ before: notice, after() {} }),
  around: (notice) => ({ around: (call) => (notice(call), call.proceed()) }),
  following: (notice) => ({ before: notice, afterCompletion() {} }),
};

const emptyRecord = () => ({ log: [], calls: [], sites: [] });
let record = emptyRecord();
const takeRecord = () => {
  const taken = record;
  record = emptyRecord();
  return taken;
};

const createAdvice = ADVICE[process.env.ADVICE];
if (createAdvice) {
  const recorder = createAdvice(({ site, target }) => {
    const isAccess = site.kind === "get" || site.kind === "set";
    // It throws, and leaves nothing to count by.
    if (isAccess && (target === undefined || target === null)) return;
    record.calls.push(isAccess ? `${site.kind}:${site.member}` : site.member);
    record.sites.push(site);
  });
  advise("garden", recorder);
  advise({ member: ["own*", "#own*", "!ownKeys"] }, recorder);
  // In a build that weaves every call, the rest are advised too.
  advise(
    "*",
    createAdvice(() => {}),
  );
}

const cases = [];

function prove(title, calls, body) {
  cases.push({ title, expected: calls, run: async () => (await body(), takeRecord()) });
}

function proveLoading(title, calls) {
  const loading = takeRecord();
  cases.push({ title, expected: calls, run: () => loading });
}

function log(...values) {
  record.log.push(values.map((value) => inspect(value, { depth: 4, breakLength: Infinity })).join(" "));
}

function step(name, value) {
  record.log.push(name);
  return value;
}

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log("threw", error instanceof Error ? error.name : error);
  }
}

function logStack() {
  const frames = new Error().stack.split("\n").filter((frame) => /[\\/]src[\\/]/.test(frame));
  if (frames.length === 0) throw new Error("no frame leads to a source file");
  record.log.push(frames.map((frame) => /:(\d+):\d+\)?$/.exec(frame)[1]).join(" < "));
}

function pause() {
  return new Promise((resolve) => setTimeout(resolve, 10));
}

function onUnhandledRejection(listener) {
  process.on("unhandledRejection", listener);
  return () => process.off("unhandledRejection", listener);
}

/** Loads a file, runs its cases one by one, and returns what each did. */
async function runFile(load) {
  const results = {};
  const fail = (error) => ({ ...takeRecord(), crash: inspect(error) });
  await load().catch((error) => (results.loading = fail(error)));
  for (const { title, expected, run } of cases.splice(0)) {
    results[title] = { expected, ...(await Promise.resolve(run()).catch(fail)) };
  }
  return results;
}

module.exports = { prove, proveLoading, log, step, attempt, logStack, pause, onUnhandledRejection, runFile };
