// `ts-around build` on the compilers that `npm test` leaves out.
import { testLikeTsc } from "../transformer/hosts/cli/like-tsc.js";
import { App } from "./support/app.js";

for (const typescript of ["5.0", "5.9", "6.0"]) {
  const plugin = { wrap: [], aspects: [] };
  testLikeTsc(typescript, (settings) => new App({ ...settings, typescript, plugin }));
}
