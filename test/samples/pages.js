// The code blocks of the pages that the samples illustrate.
import { blocksIn, readPage } from "../support/pages.js";

const PAGES = ["aspects", "profile", "objects"];

/** Each block comes with the sample that the text last linked to. */
export const blocks = PAGES.flatMap((name) => {
  const page = readPage(`docs/${name}.md`);
  return blocksIn(page).map(({ language, code, index }) => {
    const sample = [...page.slice(0, index).matchAll(/\]\(\.\.\/samples\/(\w+)/g)].at(-1)?.[1];
    return { language, code, sample };
  });
});

/** The lines of output that the pages show for a sample and it did not print, figures aside. */
export function unprinted(sample, output) {
  const blur = (line) =>
    line
      .replace(/\d[\d.,]*( ([nµm]?s|[kMG]?B)\b)?/g, "#")
      .replace(/ +/g, " ")
      .trim();
  const printed = new Set(output.split("\n").map(blur));
  const shown = blocks.filter((block) => block.sample === sample && block.language === "text");
  return shown.flatMap(({ code }) => code.trimEnd().split("\n")).filter((line) => !printed.has(blur(line)));
}
