import { hostProcess } from "../host/node.js";
import type { Profile } from "../model/profile.js";
import { FunctionTable } from "./functions.js";
import { Recorder, type RecorderOptions } from "./recorder.js";

const WITHOUT_HOOKS =
  "This runtime has no async hooks and no sampler, so there is no account, no call tree and no own time.";

/** Records as much as the runtime allows. Returns what ends the recording. */
export function startRecording(options: RecorderOptions): Recorder["stop"] {
  // Bun and Deno have these modules, but their hooks never fire.
  if (!("bun" in hostProcess.versions || "deno" in hostProcess.versions)) {
    const recorder = new Recorder(options);
    return (findOthers) => recorder.stop(findOthers);
  }
  const functions = new FunctionTable(options.trace);
  functions.timeAllCalls();
  return (findOthers): Profile => {
    findOthers();
    return { ...functions.read(), lacks: [WITHOUT_HOOKS] };
  };
}
