/** For what the profile can do without, such as a file that is gone or a folder that cannot be written. */
export function attempt<Value>(task: () => Value): Value | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
