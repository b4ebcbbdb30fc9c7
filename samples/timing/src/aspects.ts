import { advise } from "ts-around";
import { timing } from "ts-around/aspects";

export const timer = timing({
  threshold: 20,
  onSlow: ({ site }, duration) => console.log(`slow: ${site.label} took ${duration.toFixed()} ms at line ${site.line}`),
});
advise({ module: "node:crypto", member: ["pbkdf2*", "scrypt*"] }, timer);
