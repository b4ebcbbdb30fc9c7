import { ExponentialBackoff, handleAll, retry, timeout, TimeoutStrategy, wrap } from "cockatiel";
import { advise } from "ts-around";

const policy = wrap(
  retry(handleAll, { maxAttempts: 3, backoff: new ExponentialBackoff({ initialDelay: 10 }) }),
  // Aborting on return would cut off the body of a response that came in time.
  timeout(1000, { strategy: TimeoutStrategy.Aggressive, abortOnReturn: false }),
);

advise(globalThis, "fetch", {
  around({ args: [input, init], proceed }) {
    return policy.execute(({ signal }) => proceed([input, { ...init, signal }]), init?.signal ?? undefined);
  },
});
