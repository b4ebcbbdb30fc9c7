// @wrap
import { createHmac } from "node:crypto";
import { pino } from "pino";
import { advise } from "ts-around";
import { logging } from "ts-around/aspects";

const logger = pino({ base: null, timestamp: false });

// Every call of one function, without its second argument.
advise(
  { module: "node:crypto", member: "createHmac" },
  logging({ logger, redact: (value, position) => (position === 1 || position === "result" ? "***" : value) }),
);
const [watched, other] = [createHmac("md5", "first key"), createHmac("md5", "second key")];

// One of the objects that the factory made, with fields for pino to store.
advise(watched, "digest", logging({ logger: (line, { site }) => logger.info({ file: site.file }, line) }));
watched.digest("hex");
other.digest("hex");
