import { useState } from "preact/hooks";

/** A choice that the next page remembers, where the browser lets a file store anything. */
export function usePreference(name: string): [string | undefined, (value: string) => void] {
  const key = `ts-around.${name}`;
  const [value, setValue] = useState(() => withStorage((storage) => storage.getItem(key) ?? undefined));
  const choose = (chosen: string): void => {
    setValue(chosen);
    withStorage((storage) => storage.setItem(key, chosen));
  };
  return [value, choose];
}

function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
