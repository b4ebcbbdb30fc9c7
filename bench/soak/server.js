// The sources of a server that meets, in each request, all that could make an aspect grow.
export const SOURCES = {
  "src/aspects.ts": `
    import { NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
    import client from "prom-client";
    import { advise } from "ts-around";
    import { logging, metrics, resources, timing, tracing } from "ts-around/aspects";

    export const seen = { lines: 0, spans: 0, hooks: 0 };
    const exporter = {
      export(spans: unknown[], done: (result: { code: number }) => void) {
        seen.spans += spans.length;
        done({ code: 0 });
      },
      async shutdown() {},
    };
    const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
    provider.register();

    export const timer = timing();
    advise("*", timer);
    advise("*", resources());
    advise("*", metrics(client));
    advise("*", logging({ logger: () => seen.lines++, redactKeys: ["token"] }));
    advise("*", tracing(provider.getTracer("soak"), { redactKeys: ["token"] }));`,

  "src/store.ts": `
    export const jobs: Record<string, (url: URL) => number> = new Proxy({}, { get: () => (url: URL) => url.href.length });
    export const query = (id: string) => ({ then: (done: (row: string) => void) => void setImmediate(done, id) });
    export async function* pages() { yield 1; yield 2; }
    export async function refuse() { throw new Error("refused", { cause: new Error("closed") }); }`,

  "src/main.ts": `
    import { createServer, type IncomingMessage } from "node:http";
    import client from "prom-client";
    import { advise } from "ts-around";
    import { seen, timer } from "./aspects.js";
    import { jobs, pages, query, refuse } from "./store.js";

    async function serve(request: IncomingMessage): Promise<string> {
      const url = new URL(request.url!, "http://app:password@shop.test");
      const own = advise({ member: "refuse" }, { around: async (call) => (seen.hooks++, call.proceed()) });
      try {
        jobs[url.pathname]!(url);
        const [consumed] = [query("consumed"), query("never consumed")];
        await consumed;
        for await (const page of pages()) if (page === 1) break;
        return await refuse().then(String, String);
      } finally {
        own.dispose();
      }
    }

    async function figures(): Promise<string> {
      await client.register.metrics();
      for (let round = 0; round < 3; round++) await new Promise(setImmediate).then(() => gc!());
      const { heapUsed } = process.memoryUsage();
      return JSON.stringify({ ...seen, rows: timer.stats().length, heapUsed });
    }

    const server = createServer(async (request, response) => {
      response.end(await (request.url === "/figures" ? figures() : serve(request)));
    });
    server.listen(0, "127.0.0.1", () => process.send!(server.address()));`,
};
