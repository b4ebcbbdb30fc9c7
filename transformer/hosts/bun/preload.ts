// One module serves as a preload and as an import of a build script, and Bun does not tell it which it is.
import { bun } from "./api.js";
import { onLoad } from "./on-load.js";
import { createRuntimeLoader } from "./runtime.js";

/**
 * Weaves whatever Bun loads from now on. The returned function is for a script that turns out to want the plugin
 * itself. It stops the weaving, unless this module came before the script, as only a preload does.
 */
export function offerPreload(): () => void {
  const load = createRuntimeLoader({});
  let hasSeenScript = false;
  let isWithdrawn = false;

  bun?.plugin({
    name: "ts-around",
    setup(build) {
      onLoad(build, (file) => {
        hasSeenScript ||= file.path === bun?.main;
        return isWithdrawn ? undefined : load(file);
      });
    },
  });
  return () => {
    isWithdrawn = !hasSeenScript;
  };
}
