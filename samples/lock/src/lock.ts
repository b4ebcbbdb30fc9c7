let last = Promise.resolve();

/** Waits for its turn, and resolves with the function that ends the turn. */
export function acquire(): Promise<() => void> {
  return new Promise((grant) => {
    last = last.then(() => new Promise((release) => grant(release)));
  });
}
