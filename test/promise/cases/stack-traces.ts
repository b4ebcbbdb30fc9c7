import { type Bed, same } from "garden";
import { logStack, prove, step } from "probe";

function ownTrace(..._: unknown[]) {
  logStack();
  return tracer;
}
const tracer = { ownTrace, plain: () => (logStack(), tracer) };

prove("a call", "ownTrace ownTrace ownTrace", () => {
  ownTrace();
  ownTrace(
    step("argument", 1),
  );
  ownTrace
    .call(undefined);
});

prove("each call of a chain has its own line", "ownTrace ownTrace ownTrace ownTrace", () => {
  tracer
    .ownTrace()
    .plain()
    .ownTrace(
      step("argument", 1),
    )
    .plain()
    .ownTrace()
    ["ownTrace"](
      step("argument", 2),
    );
});

prove("arguments and callbacks", "ownTrace ownTrace same ownTrace", () => {
  tracer.ownTrace(
    ownTrace(),
    logStack(),
  );
  same(() => {
    ownTrace();
  })();
});

prove("new and tags", "same constructor ownTrace", () => {
  const Class = same(class { constructor(_: unknown) { logStack(); } }) as never as typeof Bed;
  new Class(
    step("argument", 1),
  );
  tracer.ownTrace`a
    ${logStack()}`;
});

prove("a getter that gives the function", "ownTrace", () => {
  const late = { get ownTrace() { logStack(); return ownTrace; } };
  late
    .ownTrace(
      step("argument", 1),
    );
});

prove("code after a call keeps its line", "same", () => {
  same<
    number
  >(
    1, // a comment
  );
  logStack();
});
