/**
 * Passes on what a callee has thrown. Above an uncaught error, Node quotes the line that threw it last, which would make
 * it look like ours. The comment below is how Node's own code turns that off, and there is no documented way.
 */
export function rethrow(error: unknown): never {
  throw error; // node-do-not-add-exception-line
}
