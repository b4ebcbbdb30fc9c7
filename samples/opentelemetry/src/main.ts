// @wrap
import { readdir, readFile } from "node:fs/promises";
import { tracer } from "./aspects.js";
import { exporter } from "./sdk.js";

await tracer.startActiveSpan("request", async (request) => {
  await readdir(".");
  await readFile("missing.json").catch(() => "{}");
  request.end();
});

const spans = exporter.getFinishedSpans();
for (const { name, parentSpanContext, attributes, status } of spans) {
  const parent = spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId);
  if (!parent) continue;
  const place = `${attributes["code.file.path"]}:${attributes["code.line.number"]}`;
  console.log(`${parent.name} > ${name} at ${place}: ${status.message ?? "ok"}`);
}
