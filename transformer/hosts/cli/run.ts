// `ts-around run`
import { UsageError } from "./flags.js";

export function run(args: readonly string[]): Promise<number | undefined> {
  throw new UsageError(`cannot run ${args.join(" ")} yet.`);
}
