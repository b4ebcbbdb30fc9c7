import { advise } from "ts-around";
import { acquire } from "./lock.js";

advise("node:fs/promises", {
  async around(call) {
    const release = await acquire();
    try {
      return await call.proceed();
    } finally {
      release();
    }
  },
});
