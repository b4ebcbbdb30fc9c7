// What a log line must not show, and what it shows of an error.
import { parse } from "node:url";
import test from "ava";
import { advise } from "ts-around";
import { logging } from "ts-around/aspects";
import { site } from "../../support/calls.js";
import { run } from "../../support/run.js";

function shown(options, ...args) {
  let entry;
  const { dispose } = advise("pantry", logging({ ...options, logger: (_, it) => (entry = it) }));
  site("it.take")({ take() {} }, ...args);
  dispose();
  return entry.args;
}

const KEYS = { redactKeys: ["token", "X-Key"] };
const DATABASE = "postgres://app:s3cret@db.test/shop";
const MASKED = "postgres://app:[redacted]@db.test/shop";

for (const [title, [options, args, expected]] of Object.entries({
  "a URL's password": [{}, [new URL(DATABASE)], `URL(${MASKED})`],
  "that of a URL in a string": [{}, [{ url: DATABASE }], `{ url: "${MASKED}" }`],
  "that of a URL in a message": [{}, [new Error(`no ${DATABASE}`)], `Error: no ${MASKED}`],
  "that of a legacy URL": [{}, [parse(DATABASE)], `Url(${MASKED})`],
  "one with an @ and no user": [{}, ["redis://:s3@cret@db:1/a@b"], `"redis://:[redacted]@db:1/a@b"`],
  "no port": [{}, ["http://db:80/a@b"], `"http://db:80/a@b"`],
  "a query": [KEYS, [new URL("http://a.test/?page=2&TOKEN=s3cret")], "URL(http://a.test/?page=2&TOKEN=[redacted])"],
  "an encoded key, and a fragment": [KEYS, ["/a?x%2Dkey=1#token=2"], `"/a?x%2Dkey=[redacted]#token=[redacted]"`],
  "a query inside a query": [KEYS, ["/a?next=/b?token=1"], `"/a?next=/b?token=[redacted]"`],
  URLSearchParams: [
    KEYS,
    [new URLSearchParams("a=1&token=2")],
    `URLSearchParams(2) { "a" => "1", "token" => [redacted] }`,
  ],
  "Headers, and their credentials unasked": [
    KEYS,
    [new Headers({ accept: "*", cookie: "1", "x-key": "2" })],
    `Headers(3) { "accept" => "*", "cookie" => [redacted], "x-key" => [redacted] }`,
  ],
  "all Headers, if no key is named": [{}, [new Headers({ "x-key": "2" })], `Headers(1) { "x-key" => [redacted] }`],
  pairs: [
    KEYS,
    [
      [
        ["Token", "1"],
        ["a", "2"],
      ],
    ],
    `[["Token", [redacted]], ["a", "2"]]`,
  ],
  "a flat list": [KEYS, [["a", "1", "token", "2"]], `["a", "1", "token", [redacted]]`],
  "a name and a value": [KEYS, [{ name: "token", value: "1" }], `{ name: "token", value: [redacted] }`],
  "the argument after a key": [KEYS, ["token", "1", "2"], `"token", [redacted], "2"`],
})) {
  test.serial(`a line hides ${title}`, (t) => t.is(shown(options, ...args), expected));
}

test.serial("a password that the cut runs through is hidden", (t) => {
  t.notRegex(shown({}, `${"x".repeat(181)} ${DATABASE}`), /s3/);
});

test.serial("an error shows its cause and its members, and each goes through redact", (t) => {
  const error = new TypeError("failed", {
    cause: new AggregateError([new Error("closed", { cause: { token: 1 } }), 2]),
  });
  t.is(
    shown(KEYS, error),
    "TypeError: failed (cause: AggregateError [Error: closed (cause: { token: [redacted] }), 2])",
  );
  const redact = (value) => (value?.message === "closed" ? "***" : value);
  t.is(shown({ redact }, error), `TypeError: failed (cause: AggregateError ["***", 2])`);

  error.cause = error;
  t.is(shown({}, error), "TypeError: failed (cause: [circular])");
  const endless = (value) => new Error("again", { cause: value });
  t.regex(shown({ redact: endless }, 1), /^(Error: again \(cause: ){7}…\){7}$/);
});

for (const logger of ["console.log", "console.info.bind(console)"]) {
  test(`${logger} as the logger prints a line with %s as it is`, async (t) => {
    const { stdout } = await run(`
      import { advise } from "ts-around";
      import { logging } from "ts-around/aspects";
      advise("pantry", logging({ logger: ${logger} }));
      site("it.take")({ take() {} }, "%s %d%%");`);
    t.regex(stdout, /^it\.take\("%s %d%%"\) → undefined \([^)]+\)\n$/);
  });
}
