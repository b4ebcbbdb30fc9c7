// The hooks of Rollup, which are also those of a Vite build.
import { CODE, userFileOf } from "../../workspace/ids.js";
import type { Session } from "../../workspace/session.js";
import { deliver, type SourceMap } from "./transform.js";

export interface RollupContext {
  warn(message: string): void;
  addWatchFile(file: string): void;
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

interface RollupResult {
  readonly code: string;
  readonly map: SourceMap | null;
  readonly moduleSideEffects?: true;
}

export function createRollupHooks(session: Session): RollupHooks {
  return {
    buildStart: () => session.workspace.forget(),
    transform: {
      order: "pre",
      filter: { id: CODE },
      handler(code, id) {
        const result = deliver(this, id, session.weave(code, id));
        return session.isAspect(id) ? { code, map: null, ...result, moduleSideEffects: true } : result;
      },
    },
    // A file's own text does not tell whether its calls still lead where they did.
    shouldTransformCachedModule: ({ id }) => userFileOf(id) !== undefined || undefined,
    buildEnd(error) {
      if (!error) for (const warning of session.projectWarnings()) this.warn(warning);
      if (this.meta.watchMode) for (const file of session.workspace.userFiles()) this.addWatchFile(file);
      else session.workspace.close();
    },
    closeWatcher: () => session.workspace.close(),
  };
}
