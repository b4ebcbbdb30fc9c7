// The tests that differ when woven, by the limit in docs/promise.md that each one meets.
const LIMITS = {
  "expects its own frame on top of a stack trace": [
    "parse errors capture the caller stack frame",
    "codec errors capture the caller stack frame",
  ],
  "expects its own frame among the first ten": [
    "an engine without captureStackTrace keeps the frames on a thrown error",
    "safeParse builds the error on first read no reader frames leak into the error, however late it is read",
    "the compiled fallback builds the same Error-shaped error as the runtime",
  ],
  "expects a bundler to drop the unused exports of a namespace import": [
    "a minimal zod/mini schema drops the declarations it cannot reach",
    "a minimal classic schema drops the registry symbols",
  ],
};

export function limitMetBy(title) {
  return Object.keys(LIMITS).find((limit) => LIMITS[limit].includes(title));
}
