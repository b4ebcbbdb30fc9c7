// @wrap
import { gunzipSync, gzipSync } from "node:zlib";
import { register } from "prom-client";

for (const text of ["one", "two"]) gunzipSync(gzipSync(text));
try {
  gunzipSync("not gzip");
} catch {
  // Counted with outcome="error".
}

// A service would send this in answer to GET /metrics.
console.log(await register.metrics());
