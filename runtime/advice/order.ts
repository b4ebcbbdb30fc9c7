import { type Registration, registry } from "../dispatch/registry.js";

/** Sorts after each change, and not at registration, since a copy of an earlier release adds its advice at the end. */
export function keepInOrder(): void {
  registry.listeners.add(sortAdvice);
}

function sortAdvice(): void {
  const orderOf = ({ order = 0 }: Registration): number => order;
  registry.advice = [...registry.advice].sort(
    (a, b) => Number(orderOf(a) > orderOf(b)) - Number(orderOf(a) < orderOf(b)),
  );
}
