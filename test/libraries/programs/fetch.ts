import { PassThrough, Readable } from "node:stream"; // @wrap fromWeb
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { messageOf, runScenarios } from "./support/scenarios.js";
import { at } from "./support/web.js";

await (await fetch(at("order"))).text();

async function iterate(route: string): Promise<string> {
  const response = await fetch(at(route));
  const chunks = [];
  for await (const chunk of response.body!) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

async function read(route: string): Promise<string> {
  const reader = (await fetch(at(route))).body!.getReader();
  const chunks = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return Buffer.concat(chunks).toString();
}

await runScenarios({
  "late headers": { pieces: 1, run: async () => await (await fetch(at("order"))).json() },
  ".then": { pieces: 1, run: () => fetch(at("order")).then((response) => response.json()) },
  "a lost connection": { pieces: 1, errors: 1, run: () => fetch(at("dropped")).catch(messageOf) },
  "a body that nobody reads": { pieces: 0, run: async () => (await fetch(at("download"))).status },
  "text()": { pieces: 2, run: async () => await (await fetch(at("download"))).text() },
  "text() that fails": {
    pieces: 2,
    errors: 1,
    run: async () => (await fetch(at("broken-download"))).text().catch(messageOf),
  },
  "for await": { pieces: 2, run: () => iterate("download") },
  "for await that fails": { pieces: 2, errors: 1, run: () => iterate("broken-download").catch(messageOf) },
  "for await, left early": {
    pieces: 1,
    async run() {
      for await (const chunk of (await fetch(at("download"))).body!) return chunk.length > 0;
    },
  },
  "for await, through a decoder": {
    pieces: 2,
    async run() {
      const response = await fetch(at("download"));
      let body = "";
      for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) body += chunk;
      return body;
    },
  },
  "a reader": { pieces: 2, run: () => read("download") },
  "a reader that fails": { pieces: 2, errors: 1, run: () => read("broken-download").catch(messageOf) },
  "a body that unwoven code iterates": { pieces: 2, run: async () => text((await fetch(at("download"))).body!) },
  "a body in a pipeline": {
    pieces: 2,
    run: async () => pipeline((await fetch(at("download"))).body!, new PassThrough(), text),
  },
  "a body that becomes a Node stream": {
    pieces: 2,
    run: async () => text(Readable.fromWeb((await fetch(at("download"))).body!)),
  },
  "Promise.all": { pieces: 4, lanes: 2, run: () => Promise.all([iterate("download"), read("download")]) },
});
