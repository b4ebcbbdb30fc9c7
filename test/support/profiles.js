// Profiles that a test makes up, where it needs figures that do not vary.
import { EMPTY_PROFILE, NO_FIGURES } from "../../dist/esm/runtime/profile/model/profile.js";

export const node = (text, line, figures, children = []) => ({
  ...{ kind: "call", text, file: "/app/src/main.ts", line, function: "", callee: "", isPartlyCounted: false },
  ...NO_FIGURES,
  calls: 1,
  total: (figures.waiting ?? 0) + (figures.running ?? 0) + children.reduce((sum, it) => sum + it.total, 0),
  ...figures,
  children,
});

export function root(kind, name, children, count = 1) {
  const total = children.reduce((sum, it) => sum + it.total, 0);
  return { kind, name, count, duration: total, total, children };
}

export function profileOf(roots, { account, ...fields } = {}) {
  const thread = {
    ...{ name: "process 1", folder: "/app", isFirst: true, started: 0, wall: 1000, pauses: [], sources: [] },
    account: { waiting: 1000, idle: 0, loading: [], libraries: [], own: 0, overhead: 0, unexplained: 0, ...account },
    samples: { frames: [], stacks: [] },
    ...fields,
  };
  return { format: "ts-around/timing", version: 3, ...EMPTY_PROFILE, threads: [thread], roots };
}

export const range = (length, make) => Array.from({ length }, (_, index) => make(index));
