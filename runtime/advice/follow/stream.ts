// A stream is followed without reading it. It gets no listener either: one for errors would swallow them.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { hasOwn, isObject, OwnSet } from "../../dispatch/built-ins.js";
import { nodeProcess } from "../node-process.js";
import { hasMethod } from "../peek.js";
import type { Call } from "../types.js";
import { intercept } from "./intercept.js";
import type { Work } from "./work.js";

/** The methods that wait for a stream's own work. Others, as on a client that is a socket, do work of their own. */
const CONSUMERS = ["toArray", "forEach", "reduce", "pipeTo", "read"];

export function isStream(value: object): boolean {
  return isNodeStream(value) || hasMethod(value, "getReader") || hasMethod(value, "getWriter");
}

function isNodeStream(value: object): value is Duplex {
  return hasMethod(value, "pipe") && hasMethod(value, "emit");
}

/** Returns whether it has yet to end. */
export function followStream(work: Work, stream: object): boolean {
  const end = (error?: unknown): void =>
    work.end(!error || isLeftEarly(error) ? { ok: true, value: stream } : { ok: false, error });

  // A hash has no events: it becomes a stream only when it is used as one, which to read its state would do.
  if (isNodeStream(stream) && (!hasOwn(stream, "_events") || stream.destroyed)) return false;
  // Nor is it a stream because it inherits from one, as some libraries' responses do.
  if (isNodeStream(stream) && !(stream.readable || "_read" in stream || "write" in stream)) return false;
  work.isRunning = isNodeStream(stream) ? followNodeStream(work, stream, end) : followWebStream(work, stream, end);
  work.watcher?.setMeasured(work.isRunning);
  work.consumers = CONSUMERS;
  work.follow(stream);
  return true;
}

/** Somebody else has been at it, or a server has made it: no call that returns it now has started it. */
export function isUnderWay(stream: object, { args }: Call): boolean {
  if (!isNodeStream(stream) || !hasOwn(stream, "_events")) return false;
  const { method, httpVersion, req, readableFlowing, readableDidRead } = stream as Duplex &
    Partial<IncomingMessage & ServerResponse>;
  const isOfServer = (method && httpVersion) || (isObject(req) && "writeHead" in stream);
  return Boolean(isOfServer || (args.length === 0 && (readableDidRead || readableFlowing)));
}

function followNodeStream(work: Work, stream: Duplex, end: (error?: unknown) => void): boolean {
  // One with neither side, such as a request, ends when it closes.
  const ends = new OwnSet<unknown>();
  if ("_read" in stream && !stream.readableEnded) ends.add("end");
  if ("_write" in stream && !stream.writableFinished) ends.add("finish");
  work.isUntouched = () => stream.readableFlowing === null && !stream.writableLength;
  let response: { errored?: unknown } | undefined;

  /** What its consumer gets, or would if it asked, when it closes now. */
  function errorAtClose(): unknown {
    if (work.isLeft || ends.size === 0) return !work.isLeft && response?.errored;
    const isWatched = stream.listenerCount("close") > 0 && stream.listenerCount("error") > 0;
    const isMissed = (ends.has("end") && stream.readableFlowing !== null) || stream.writableLength > 0;
    return (
      (isWatched || isMissed) && Object.assign(new Error("Premature close"), { code: "ERR_STREAM_PREMATURE_CLOSE" })
    );
  }

  const restore = intercept(stream, "emit", (args, proceed) => {
    const { 0: event, 1: value } = args;
    if (event === "response" && isObject(value)) response = value;
    if (event === "error" || event === "close" || (ends.delete(event) && ends.size === 0)) {
      restore?.();
      end(event === "close" ? errorAtClose() : event === "error" && value);
    }
    if ((event !== "data" && event !== "readable") || stream.destroyed) return proceed(args);
    const result = proceed(args);
    // A reader that has had enough destroys it from its listener.
    work.isLeft ||= stream.destroyed;
    return result;
  });
  return restore !== undefined;
}

// Only Node can be asked about a web stream without taking its lock.
function followWebStream(work: Work, stream: object, end: (error?: unknown) => void): boolean {
  work.isUntouched = () => !(stream as { locked: boolean }).locked;
  try {
    return Boolean(
      nodeProcess()
        ?.getBuiltinModule?.("stream")
        .finished(stream as Duplex, end),
    );
  } catch {
    return false;
  }
}

/** Node destroys a stream with this when a loop over it is left. An abort by a signal has a cause. */
function isLeftEarly(error: unknown): boolean {
  const { code, cause } = error as { code?: unknown; cause?: unknown };
  return code === "ABORT_ERR" && cause === undefined;
}
