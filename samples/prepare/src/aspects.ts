import { advise } from "ts-around";

// Whatever this program creates through node:fs is for its owner's eyes only.
advise("node:fs", {
  before: () => process.umask(0o077),
  after: (_call, _outcome, previous) => process.umask(previous),
});
