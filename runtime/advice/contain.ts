import { PlainPromise, whenSettled } from "../dispatch/built-ins.js";

/** Runs a task, and keeps what it throws or rejects with from the program. */
export type Contain = (task: () => unknown) => void;

/** Code that only watches must not fail a call. Its first failure is reported, so that it is not a secret. */
export function createContainer(name: string): Contain {
  const report = reportOnce(`${name} failed. The call went on`);
  return (task) => {
    try {
      const result = task();
      if (result instanceof PlainPromise) void whenSettled(result, undefined, report);
    } catch (error) {
      report(error);
    }
  };
}

export function reportOnce(what: string): (error: unknown) => void {
  let isReported = false;
  return (error) => {
    if (isReported) return;
    isReported = true;
    try {
      console.warn(`ts-around: ${what}, and later failures are not reported.`, error);
    } catch {
      // The console may be the very logger that failed.
    }
  };
}
