import { text } from "node:stream/consumers";
import got, { type RequestError } from "got"; // @wrap
import { idle, runScenarios } from "./support/scenarios.js";
import { at } from "./support/web.js";

const client = got.extend({ retry: { limit: 0 } });
await client(at("order"));

const codeOf = (error: unknown): string => (error as RequestError).code;

await runScenarios({
  "awaited at the site": { pieces: 1, run: async () => (await client(at("order"))).body },
  ".json": { pieces: 1, run: async () => await client.get(at("order")).json() },
  ".json, with .then": {
    pieces: 1,
    run: () =>
      client
        .post(at("order"), { json: {} })
        .json<{ id: number }>()
        .then(({ id }) => id),
  },
  ".then": { pieces: 1, run: () => client(at("order")).then(({ body }) => body) },
  "Promise.all": {
    pieces: 2,
    lanes: 2,
    run: async () => (await Promise.all([client(at("order")), client(at("order"))])).map(({ body }) => body),
  },
  "Promise.all of .json": {
    pieces: 2,
    lanes: 2,
    run: () => Promise.all([client(at("order")).json(), client(at("order")).json()]),
  },
  "stored, and awaited later": {
    pieces: 1,
    async run() {
      const request = client(at("order"));
      return (await request).body;
    },
  },
  // It gives a native promise with properties of its own, and `await` does not call the `then` of those.
  ".json, stored, and awaited later": {
    pieces: 0,
    unmeasured: 1,
    async run() {
      const order = client(at("order")).json();
      return await order;
    },
  },
  "a failure, awaited at the site": {
    pieces: 1,
    errors: 1,
    async run() {
      try {
        return await client(at("refused")).json();
      } catch (error) {
        return codeOf(error);
      }
    },
  },
  "a failure, with .catch": { pieces: 1, errors: 1, run: () => client(at("refused")).catch(codeOf) },
  "a failure of .json, with .catch": { pieces: 1, errors: 1, run: () => client(at("refused")).json().catch(codeOf) },
  "a failure, with .finally": {
    pieces: 1,
    errors: 1,
    run: () =>
      client(at("refused"))
        .finally(() => {})
        .catch(codeOf),
  },
  "a stream": { pieces: 2, run: () => text(client.stream(at("download"))) },
  "a stream that fails": { pieces: 2, errors: 1, run: () => text(client.stream(at("broken-download"))).catch(codeOf) },
  "paginate, without the loop's body": {
    pieces: 3,
    async run() {
      const items = [];
      for await (const item of client.paginate<string>(at("pages"))) {
        items.push(item);
        if (item.endsWith("b")) await idle();
      }
      return items;
    },
  },
  "paginate, left early": {
    pieces: 2,
    async run() {
      for await (const item of client.paginate<string>(at("pages"))) if (item === "2a") return item;
    },
  },
  "paginate, with a page that fails": {
    pieces: 2,
    errors: 1,
    async run() {
      const items = [];
      try {
        for await (const item of client.paginate<string>(`${at("pages")}&refuse=2`)) items.push(item);
      } catch (error) {
        items.push(codeOf(error));
      }
      return items;
    },
  },
  "paginate.all": { pieces: 3, run: () => client.paginate.all(at("pages")) },
});
