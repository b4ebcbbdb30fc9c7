import { expect } from "chai"; // @wrap
import request from "supertest"; // @wrap
import { runScenarios } from "./support/scenarios.js";
import { at } from "./support/web.js";

const { origin, pathname, search } = new URL(at("order"));

await runScenarios({
  "an awaited chain of supertest": {
    pieces: 1,
    run: async () =>
      (
        await request(origin)
          .get(pathname + search)
          .expect(200)
      ).text,
  },
  "matchers, which are Proxies": {
    pieces: 0,
    async run() {
      expect([1]).to.have.length(1).and.not.include(2);
    },
  },
});
