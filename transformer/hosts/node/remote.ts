// Calls a loader in another thread and waits for it, as `require` must.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { Mistake } from "../../shared/mistake.js";
import type { Loader } from "./loader.js";

export interface Channel {
  readonly port: MessagePort;
  /** Its one cell is 1 once the reply has been sent. */
  readonly signal: Int32Array;
  /** For `WorkClock`. */
  readonly work: Float64Array;
}

type Reply = { readonly value: unknown } | { readonly error: unknown; readonly isMistake: boolean };

export function serve(loader: Loader, { port, signal }: Channel): void {
  function reply(name: keyof Loader, args: unknown[]): Reply {
    try {
      return { value: Reflect.apply(loader[name], loader, args) };
    } catch (error) {
      return { error, isMistake: error instanceof Mistake };
    }
  }
  port.on("message", ([name, args]: Parameters<typeof reply>) => {
    port.postMessage(reply(name, args));
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
}

/** `start` must get the channel to a thread that serves it. */
export function connect(work: Float64Array, start: (channel: Channel) => void): Loader {
  const { port1: port, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  start({ port: port2, signal, work });

  const remote =
    <Name extends keyof Loader>(name: Name) =>
    (...args: Parameters<Loader[Name]>): ReturnType<Loader[Name]> => {
      Atomics.store(signal, 0, 0);
      port.postMessage([name, args]);
      while (Atomics.load(signal, 0) === 0) Atomics.wait(signal, 0, 0);
      const reply = receiveMessageOnPort(port)?.message as Reply;
      if ("value" in reply) return reply.value as ReturnType<Loader[Name]>;
      // An error loses its class on the way.
      throw reply.isMistake ? Object.setPrototypeOf(reply.error, Mistake.prototype) : reply.error;
    };
  return { setFlags: remote("setFlags"), load: remote("load"), resolve: remote("resolve"), rescue: remote("rescue") };
}
