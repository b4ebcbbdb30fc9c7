// The text of a profile, from data that a test makes up.
import test from "ava";
import { formatProfile } from "../../../dist/esm/runtime/profile/render/text.js";
import { node, profileOf, range, root } from "../../support/profiles.js";

function format(roots, options, account) {
  const style = {
    subject: "process 1",
    showsAll: false,
    hasColour: false,
    showPath: (file) => file.slice("/app/".length),
  };
  return formatProfile(profileOf(roots, { account }), { ...style, commandForAll: "ALL", ...options });
}

const chain = (depth, leaf) => (depth === 0 ? leaf : node(`level${depth}(…)`, depth, {}, [chain(depth - 1, leaf)]));
const LONG_FILE = `/app/${"a-long-folder/".repeat(4)}orders.ts`;

const CROWD = range(60, (route) => {
  const leaves = range(20, (index) => {
    const figures = { waiting: 1000 / (1 + route + index), inARow: 30, rounds: 1, longestBlock: 400 };
    return { ...node(`${"db.select().".repeat(9)}from(…)`, 100 + index, figures), file: LONG_FILE };
  });
  return root(
    "request",
    `GET /${"route/".repeat(route % 30)}${route}`,
    leaves.map((leaf) => chain(12, leaf)),
  );
});

test("however much there is, it fits 50 lines of 120 columns, with whole paths", (t) => {
  const lines = format(CROWD).split("\n");
  t.true(lines.length <= 48, lines.join("\n"));
  t.deepEqual(
    lines.filter(({ length }) => length > 120),
    [],
  );
  const places = lines.flatMap((line) => /\S*orders\.ts:\d+/.exec(line) ?? []);
  t.true(places.length > 8);
  t.true(places.every((place) => place.startsWith(`${LONG_FILE.slice("/app/".length)}:`)));
  t.regex(lines.at(-1), /^[\d,]+ smaller rows: ALL$/);
});

test("--all leaves out no row, and cuts no text", (t) => {
  const text = format(CROWD.slice(0, 3), { showsAll: true });
  t.is(text.match(/(db\.select\(\)\.){9}from\(…\)/g).length, 20 + 3 * 20);
  t.is(text.match(/level7\(…\)/g).length, 3 * 20);
  t.notRegex(text, /smaller row|deeper/);
});

test("a server's lines are ranked by what held requests up, and the rest comes after", (t) => {
  const text = format([
    root("request", "GET /stock", [node("fetch(…)", 1, { waiting: 300 })], 3),
    root("program", "", [
      node("connect()", 2, { waiting: 5000 }),
      node("tidy()", 3, { running: 200, heldRequests: 100 }),
    ]),
    root("background", "", [node("once(…)", 4, { waiting: 9000 })]),
  ]);
  t.regex(text, /where\n *300 ms +75% .*:1\n *100 ms +25% .*:3\nStart-up and background.*\n *5\.00 s .*:2\n/);
  t.regex(text, /^GET \/stock +3 requests, 100 ms each$/m);
  t.notRegex(text, /once/);
});

test("a worker's lines are not said to have held up no request", (t) => {
  const profile = profileOf([
    root("request", "GET /thumbnail", [node("pool.run(…)", 1, { waiting: 300 })]),
    root("program", "", [node("resize(…)", 2, { running: 290 })]),
  ]);
  const threads = [...profile.threads, { ...profile.threads[0], isFirst: false }];
  const style = { subject: "process 1", showPath: (file) => file };
  t.regex(formatProfile(profile, style), /held up no request/);
  t.regex(formatProfile({ ...profile, threads }, style), /a request may have waited:\n *290 ms +1 +resize/);
});

test("a line is one row however it was reached, and its overlapping waits count once", (t) => {
  const query = (figures) => node("query(…)", 9, figures);
  const children = [
    node("a()", 1, {}, [query({ waiting: 400 })]),
    node("b()", 2, {}, [query({ waiting: 300, overlap: 300 })]),
  ];
  t.regex(format([root("program", "", children)]), /where\n *400 ms +\d+% +2 +query\(…\) +src\/main\.ts:9\n\n/);
});

test("a note needs a line that matters", (t) => {
  const loop = (line, waiting, inARow) => node("get(…)", line, { waiting, inARow, rounds: 1 });
  const text = format([root("program", "", [loop(1, 900, 4), loop(2, 300, 25), loop(3, 20, 99)])]);
  t.deepEqual(text.match(/:\d .*in a row/g), [":2   25 in a row"]);
});

test("a run that is mostly loading says so, as no line can", (t) => {
  const loading = [
    ["typescript", 700],
    ["node", 100],
  ];
  t.regex(format([], {}, { waiting: 200, loading }), /^Most of the run was spent loading modules \(typescript\)\.$/m);
});

test("no control character gets through, and colour only adds its own", (t) => {
  const evil = "\u001B[2J\n\u202E";
  const roots = [
    root("request", `GET /${evil}`, [{ ...node(evil, 1, { waiting: 9, inARow: 9, rounds: 1 }), file: `/app/${evil}` }]),
  ];
  const plain = format(roots, {}, { libraries: [[evil, 50]] });
  t.notRegex(plain.replaceAll("\n", ""), /[\p{Cc}\u202E]/u);
  const coloured = format(roots, { hasColour: true }, { libraries: [[evil, 50]] });
  t.not(coloured, plain);
  t.is(coloured.replace(/\p{Cc}\[\d+m/gu, ""), plain);
});
