// A logger whose type is an alias of an intersection, and whose methods share one function type.
import pino, { type LogFn } from "pino"; // @wrap

const logger = pino({ level: "debug" }); //= pino.(pino|default)
//? { module: "pino", member: "pino" }
//? { module: "pino", member: "default" }
logger.info("open"); //= pino.(Logger|BaseLogger).info
//? { module: "pino", class: "Logger", member: "info" }
logger.error({ cups: 0 }, "empty"); //= pino.(Logger|BaseLogger).error
//! { member: "info" }
const child = logger.child({ shop: "north" }); //= pino.Logger.child
//? { module: "pino", class: "Logger" }
child.info("open"); //= pino.(Logger|BaseLogger).info
logger.flush(); //= pino.Logger.flush
pino.destination(1); //= pino.destination

const quiet: LogFn = () => {};
quiet("nothing"); //= none: the user's function
