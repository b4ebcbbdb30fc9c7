// The examples of the manual. A block whose first line is `// name` is that file, and a `text` block is output.
import fs from "node:fs";
import path from "node:path";
import { root } from "./project.js";

export const readPage = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** The code blocks of some Markdown, each with the position that it starts at. */
export function blocksIn(text) {
  const matches = text.matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return Array.from(matches, ({ 1: language, 2: code, index }) => ({ language, code, index }));
}

/** The `##` sections of a page. The first, which has no title, is what stands above them. */
export function readSections(page) {
  const texts = readPage(page).split(/^(?=## )/m);
  return texts.map((text) => {
    const blocks = blocksIn(text);
    const inLanguage = (wanted) => blocks.filter(({ language }) => language === wanted).map(({ code }) => code);
    const sources = blocks.filter(({ language }) => language !== "sh" && language !== "text");
    return {
      title: /^## (.*)/.exec(text)?.[1],
      files: Object.fromEntries(sources.map(({ code }) => [/^\/\/ (\S+)\n/.exec(code)[1], code])),
      commands: inLanguage("sh"),
      output: inLanguage("text").join(""),
    };
  });
}
