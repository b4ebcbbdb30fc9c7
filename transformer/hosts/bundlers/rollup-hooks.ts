// The hooks of Rollup, which are also those of a Vite build.
import type { UnpluginBuildContext, UnpluginContext } from "unplugin";
import { CODE, userFileOf } from "../../weave/session/ids.js";
import type { Session } from "../../weave/session/session.js";
import { deliver, type Transformed } from "./transform.js";

export interface RollupContext extends UnpluginContext, Pick<UnpluginBuildContext, "addWatchFile"> {
  readonly meta: { readonly watchMode: boolean };
}

export interface RollupHooks {
  readonly buildStart: () => void;
  readonly transform: {
    readonly order: "pre";
    readonly filter: { readonly id: RegExp };
    readonly handler: (this: RollupContext, code: string, id: string) => RollupResult | undefined;
  };
  readonly shouldTransformCachedModule: (module: { readonly id: string }) => true | undefined;
  readonly buildEnd: (this: RollupContext, error?: Error) => void;
  readonly closeWatcher: () => void;
}

type RollupResult = Transformed | { readonly code: string; readonly map: null; readonly moduleSideEffects: true };

export function createRollupHooks(session: Session): RollupHooks {
  return {
    buildStart: () => session.forget(),
    transform: {
      order: "pre",
      filter: { id: CODE },
      handler(code, id) {
        if (session.isAspect(id)) return { code, map: null, moduleSideEffects: true };
        return deliver(this, id, session.weave(code, id));
      },
    },
    // A file's own text does not tell whether its calls still lead where they did.
    shouldTransformCachedModule: ({ id }) => userFileOf(id) !== undefined || undefined,
    buildEnd(error) {
      if (!error) for (const warning of session.projectWarnings()) this.warn(warning);
      if (this.meta.watchMode) for (const file of session.inputs()) this.addWatchFile(file);
      else session.close();
    },
    closeWatcher: () => session.close(),
  };
}
