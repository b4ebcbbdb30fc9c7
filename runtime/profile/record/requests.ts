// Makes each incoming HTTP request a root of its own, whatever framework serves it.
import type { EventEmitter } from "node:events";
import type { IncomingHttpHeaders, IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { peek } from "../../advice/peek.js";
import { isObject } from "../../dispatch/built-ins.js";
import { hostProcess, now } from "../host/node.js";
import { Activity } from "./activity.js";
import { Frame } from "./frame.js";
import { type Entry, Roster } from "./roster.js";
import { foldPath, type Routes } from "./routes.js";
import { Tallies } from "./tallies.js";
import type { Tracker } from "./tracker.js";

const channels = hostProcess.getBuiltinModule("node:diagnostics_channel");

/** Paths that lead to no known route get only some of the names, so that the routes keep theirs. */
const MOST_NAMES = 500;
const MOST_UNKNOWN_NAMES = 50;

/** All requests of one method and route. */
export class RequestGroup {
  readonly tallies = new Tallies();
  count = 0;
  duration = 0;
}

interface Request {
  readonly frame: Frame;
  readonly method: string;
  readonly url: string;
  readonly start: number;
  readonly message: object;
  /** In HTTP/2, the stream is both the message and the response. */
  readonly response: EventEmitter & { readonly statusCode?: number; readonly sentHeaders?: OutgoingHttpHeaders };
  pattern?: string | undefined;
}

export class Requests {
  readonly groups = new Map<string, RequestGroup>();
  readonly #open = new Roster<Request>();
  readonly #tracker: Tracker;
  readonly #routes: Routes;
  #unknownNames = 0;

  readonly #listeners: Record<string, (message: never) => void> = {
    "http.server.request.start": ({ request, response }: { request: IncomingMessage; response: ServerResponse }) =>
      this.#begin(request, response, request.method, request.url, request.rawHeaders),
    "http2.server.stream.start": ({ stream, headers }: { stream: EventEmitter; headers: IncomingHttpHeaders }) =>
      this.#begin(stream, stream, String(headers[":method"]), String(headers[":path"]), [headers.accept]),
    // Fastify keeps its route off Node's request, and says it here.
    "tracing:fastify.request.handler:start": ({
      request,
      route,
    }: {
      request: { raw: { stream?: object } };
      route: { url?: string };
    }) => {
      const open = this.#open.findLast(({ message }) => message === request.raw || message === request.raw.stream);
      if (open) open.pattern = route.url;
    },
  };

  constructor(tracker: Tracker, routes: Routes) {
    this.#tracker = tracker;
    this.#routes = routes;
  }

  start(): void {
    for (const [name, listener] of Object.entries(this.#listeners)) channels.subscribe(name, listener as () => void);
  }

  /** The request that Ctrl-C cuts short may be the very one that is slow. */
  stop(at: number): void {
    for (const [name, listener] of Object.entries(this.#listeners)) channels.unsubscribe(name, listener as () => void);
    for (const entry of this.#open.entries()) this.#finish(entry, at);
  }

  #begin(message: object, response: EventEmitter, method = "", url = "", headers: readonly unknown[]): void {
    const tracker = this.#tracker;
    // A stream of events is meant to stay open, and keeps nobody waiting.
    if (headers.includes("text/event-stream")) return tracker.adopt(new Frame(tracker.root, tracker.program));

    const start = now();
    tracker.listeningSince = Math.min(tracker.listeningSince, start);
    if (tracker.openRequests++ === 0) tracker.timeline.holdSince(tracker.listeningSince);
    const frame = new Frame(tracker.root, new Activity(tracker.timeline, tracker.root));
    const entry = this.#open.add({ frame, method, url, start, message, response });
    response.on("close", () => this.#finish(entry, now()));
    tracker.adopt(frame);
  }

  /** A signal can stop the profile in the middle of this. So the request stays open until its figures are safe. */
  #finish(entry: Entry<Request>, at: number): void {
    if (!this.#open.has(entry)) return;
    const request = entry.item;
    const group = this.#groupOf(request);
    request.frame.activity.finish(group.tallies, this.#tracker.program);
    this.#open.delete(entry);
    group.count++;
    group.duration += at - request.start;
    this.#tracker.openRequests--;
  }

  #groupOf({ method, url, message, response, pattern = patternOn(message) }: Request): RequestGroup {
    const isNotFound = (response.statusCode ?? response.sentHeaders?.[":status"]) === 404;
    const route =
      pattern === undefined ? this.#routes.guess(method, url, isNotFound) : this.#routes.complete(url, pattern);
    const verb = /^[A-Z-]{1,12}$/.test(method) ? method : "OTHER";
    let name = `${verb} ${route ?? (isNotFound ? "(not found)" : foldPath(url))}`;
    if (!this.groups.has(name)) {
      const isFull =
        this.groups.size >= MOST_NAMES || (route === undefined && ++this.#unknownNames > MOST_UNKNOWN_NAMES);
      if (isFull) name = "(other requests)";
    }
    let group = this.groups.get(name);
    if (!group) this.groups.set(name, (group = new RequestGroup()));
    return group;
  }
}

/** Express and the frameworks on top of it leave the route on the request. */
function patternOn(message: object): string | undefined {
  const route = peek(message, "route");
  const pattern = isObject(route) ? peek(route, "path") : undefined;
  return typeof pattern === "string" ? pattern : undefined;
}
