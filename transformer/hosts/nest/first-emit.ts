import type ts from "typescript";

/**
 * Calls `listener` as the host begins to emit. From then on `program.emit(file)` runs the host's transformers, as it
 * does under ts-patch. They include the one that rewrites aliases, and Nest shows them to a plugin in no other way.
 */
export function beforeFirstEmit(program: ts.Program, listener: () => void): void {
  const emit = program.emit.bind(program);
  let transformers: ts.CustomTransformers | undefined;
  program.emit = (...args) => {
    if (args.length === 1) return emit(args[0], undefined, undefined, false, transformers);
    if (!transformers && (transformers = args[4])) listener();
    return emit(...args);
  };
}
