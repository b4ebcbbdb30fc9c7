import { trace } from "@opentelemetry/api";
import { advise } from "ts-around";
import { tracing } from "ts-around/aspects";

export const tracer = trace.getTracer("shop");
advise("node:fs/promises", tracing(tracer));
