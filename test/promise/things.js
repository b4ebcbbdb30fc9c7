// Values for generated expressions: each can be called, constructed and read from, and logs when it is.
import { log } from "probe";

let count = 0;

export function createThing() {
  function thing(...args) {
    const [mark] = show(args[0]) ?? "+";
    log(`call ${mark}`, thing.id, show(new.target ?? this), ...args.map(show));
    return createThing();
  }
  for (const name of ["thing", "method", "ownMethod", "absent", "ownAbsent"]) {
    const get = () => (log("get", thing.id, name), /absent/i.test(name) ? undefined : createThing());
    Object.defineProperty(thing, name, { get });
  }
  for (const name of ["ownField", "ownFieldAbsent"]) {
    const get = () => (log("access +", thing.id, name), /absent/i.test(name) ? undefined : createThing());
    const set = (value) => log("access +", thing.id, name, show(value));
    Object.defineProperty(thing, name, { get, set });
  }
  return Object.assign(thing, { id: `#${count++}`, removable: true, valueOf: () => (log("valueOf", thing.id), 0) });
}

export function key(name, value) {
  log("key", show(value));
  return name;
}

/** Runs a program twice, side by side. The first `again()` in its expression starts a third run from within. */
export async function exercise(createProgram) {
  count = 0;
  const runs = [];
  let isRepeated = false;
  const program = createProgram(() => {
    if (!isRepeated) {
      isRepeated = true;
      start();
    }
    return createThing();
  });
  function start() {
    const outcome = run(program).then(show, (error) => error.name);
    runs.push(outcome.then((text) => log("outcome", text)));
  }

  start();
  start();
  for (const running of runs) await running;
}

async function run(program) {
  const result = program.call(createThing());
  if (!result?.next) return result;
  let step = result.next();
  while (!step.done) step = result.next(await step.value);
  return step.value;
}

function show(value) {
  if (Array.isArray(value)) return value.raw.join("$");
  return typeof value === "function" ? (value.id ?? `function "${value.name}"`) : value;
}
