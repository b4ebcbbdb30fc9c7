// Says in words where the sites of a case differ from what it expects.
import { filterBySelector } from "../../../dist/esm/runtime/advice/filters.js";

const sitesOn = (line, sites) => sites.filter(({ site }) => site.line === line);

export function labelFaults(expectations, sites) {
  const chosen = new Map();
  return expectations.flatMap(({ place, line, code, labels }) => {
    const surplus = sitesOn(line, sites).map(({ site }) => site.label);
    const missing = [];
    const unstable = [];
    for (const { text, pattern } of labels) {
      const index = surplus.findIndex((label) => pattern.test(label));
      if (index < 0) {
        missing.push(text);
        continue;
      }
      const [label] = surplus.splice(index, 1);
      if (!chosen.has(text)) chosen.set(text, label);
      if (chosen.get(text) !== label) unstable.push(`${place}: two labels: ${label}, and earlier ${chosen.get(text)}`);
    }
    const difference = describeDifference(missing.join(", "), surplus.join(", "));
    return difference ? [`${place}: ${difference}\n    ${code}`, ...unstable] : unstable;
  });
}

function describeDifference(missing, surplus) {
  if (missing && surplus) return `expected ${missing}, but got ${surplus}`;
  if (missing) return `not woven: ${missing}`;
  return surplus && `must not be woven: ${surplus}`;
}

export function selectorFaults(expectations, sites) {
  return expectations.flatMap(({ place, line, code, selectors }) =>
    selectors
      .filter(({ value, mustMatch }) => sitesOn(line, sites).some(filterBySelector(value).matches) !== mustMatch)
      .map(({ text, mustMatch }) => `${place}: ${mustMatch ? "no match for" : "must not match"} ${text}\n    ${code}`),
  );
}
