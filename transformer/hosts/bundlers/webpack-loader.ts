// The loader that the plugin for webpack and Rspack adds. It only calls back into the plugin.
import type { SourceMap } from "./transform.js";

/** The part of a loader's `this` that is used, and that both have. */
export interface LoaderContext {
  readonly resource: string;
  readonly resourcePath: string;
  readonly loaders: readonly { readonly path: string; readonly options?: unknown }[];
  getOptions(): { readonly weave: WeaveModule };
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map: SourceMap | undefined): void;
}

export type WeaveModule = (context: LoaderContext, code: string) => { code: string; map: SourceMap } | undefined;

export default function loader(this: LoaderContext, code: string, map: SourceMap | undefined): void {
  const result = this.getOptions().weave(this, code) ?? { code, map };
  this.callback(null, result.code, result.map);
}
