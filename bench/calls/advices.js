// Four different advices, as a program has. Each is a function of its own in the source, as the engine tells them
// apart by that. Every hook counts here, which is the proof that it ran.
export const counts = { first: 0, second: 0, third: 0, fourth: 0 };

export const ADVICES = [
  {
    before: () => void counts.first++,
    after: () => void counts.first++,
    around: (call) => ((counts.first += 2), call.proceed()),
  },
  {
    before: () => void counts.second++,
    after: () => void counts.second++,
    around: (call) => ((counts.second += 2), call.proceed()),
  },
  {
    before: () => void counts.third++,
    after: () => void counts.third++,
    around: (call) => ((counts.third += 2), call.proceed()),
  },
  {
    before: () => void counts.fourth++,
    after: () => void counts.fourth++,
    around: (call) => ((counts.fourth += 2), call.proceed()),
  },
];

/** The advice of the class at this place in the list. */
export const adviceAt = (index) => ADVICES[index % ADVICES.length];

export const countHooks = () => Object.values(counts).reduce((sum, count) => sum + count);
