/** Undoes what made it. Where the runtime has `using`, it works with that too. */
export type Handle = {
  /** Calling it again does nothing. */
  readonly dispose: () => void;
} & (SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Record<Key, () => void> : unknown);

/** `dispose` must be safe to call twice. */
export function createHandle(dispose: () => void): Handle {
  return { dispose, [Symbol.dispose]: dispose };
}
