// Reads the comments `//=`, `//?` and `//!` of a case.
import vm from "node:vm";

/** For each line of code: its labels, and the selectors that must and must not match one of its sites. */
export function readExpectations(name, source) {
  const lines = [];
  for (const [index, text] of source.split("\n").entries()) {
    const [, mark, selector] = text.match(/^\s*\/\/([?!]) (.*)/) ?? [];
    if (mark) {
      const call = lines.at(-1);
      if (!call?.labels.length) throw new Error(`${name}.ts:${index + 1}: put the selector below a line with a label.`);
      call.selectors.push({ text: selector, value: vm.runInThisContext(`(${selector})`), mustMatch: mark === "?" });
    } else {
      const [code, labels = "none"] = text.split(" //= ");
      lines.push({
        place: `${name}.ts:${index + 1}`,
        line: index + 1,
        code: code.trim(),
        labels: labels.startsWith("none") ? [] : labels.split(", ").map(readLabel),
        selectors: [],
      });
    }
  }
  return lines;
}

/** All is literal but `(a|b)`, which is a choice. */
function readLabel(text) {
  return { text, pattern: new RegExp(`^${text.replace(/[^\w(|)]/g, "\\$&")}$`) };
}
