import { makeBed, same } from "garden";
import { log, pause, prove, proveLoading, step } from "probe";

const resource = (name: string) => ({ [Symbol.dispose]: () => log("disposed", name) });

using file = same(resource("file"));
export const size = makeBed(1).plant(step("argument", 1)).count();
proveLoading("using at the top of a file", "same makeBed plant count");

prove("using in a function", "same same same", async () => {
  const query = { then: (resolve: (value: number) => void) => resolve(step("then", 1)) };
  async function run() {
    using first = same(resource("first"));
    await using second = same({ [Symbol.asyncDispose]: () => pause().then(() => log("disposed second")) });
    return same(query);
  }
  log(await run());
});
