// The settings that docs/hosts.md shows are the ones that the tests build with.
import { blocksIn, readPage } from "../../support/pages.js";

const page = readPage("docs/hosts.md");

/** The code blocks under a heading. */
function blocksUnder(heading) {
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  if (section === undefined) throw new Error(`docs/hosts.md has no heading "${heading}"`);
  return blocksIn(section);
}

/** The files that a section shows, by the names in their first lines. */
export function filesUnder(heading) {
  const files = blocksUnder(heading).filter(({ language }) => language !== "sh");
  return Object.fromEntries(files.map(({ code }) => [/^\/\/ (\S+)/.exec(code)[1], code]));
}

/** The commands of a section's first example, each as words and without `npx`. */
export function commandsUnder(heading) {
  const { code } = blocksUnder(heading).find(({ language }) => language === "sh");
  return code.split("&&").map((command) => command.trim().replace(/^npx /, "").split(" "));
}
