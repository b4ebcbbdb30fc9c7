// npm run bench [-- calls | churn | soak | following | builds | start-up | edits | test-runners | profile | page]
import os from "node:os";
import { installOnce } from "../test/support/install.js";
import { benchBuilds } from "./builds/index.js";
import { benchCalls } from "./calls/index.js";
import { benchChurn } from "./churn/index.js";
import { benchEdits } from "./edits/index.js";
import { benchFollowing } from "./following/index.js";
import { benchPage } from "./page/index.js";
import { benchProfile } from "./profile/index.js";
import { benchSoak } from "./soak/index.js";
import { benchStartUp } from "./start-up/index.js";
import { benchTestRunners } from "./test-runners/index.js";

const BENCHES = {
  calls: benchCalls,
  churn: benchChurn,
  soak: benchSoak,
  following: benchFollowing,
  builds: benchBuilds,
  "start-up": benchStartUp,
  edits: benchEdits,
  "test-runners": benchTestRunners,
  profile: benchProfile,
  page: benchPage,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
const unknown = names.find((name) => !Object.hasOwn(BENCHES, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHES).join(", ")}`);
  process.exit(2);
}

installOnce(import.meta.dirname);
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.version}\n`);
for (const name of names) await BENCHES[name]();
