// The files that the page names. One is shown only if it is, to the letter, the file that ran.
import { oneLine } from "../../aspects/text.js";
import { digestOf, readSource } from "../host/source-files.js";
import { path, workingFolder } from "../host/node.js";
import { groupsOf } from "../model/merge.js";
import type { SourceLine, Thread } from "../model/profile.js";
import type { PageFile, Place } from "./data.js";

/** A larger file is generated, and would only make the page slow. */
const MOST_CHARACTERS = 5_000_000;

export class PageFiles {
  readonly all: PageFile[] = [];
  readonly #indexes = new Map([["", -1]]);
  readonly #records: Map<string, { digest: string; folder: string }[]>;

  constructor(
    threads: readonly Thread[],
    private readonly showPath: (file: string) => string,
  ) {
    const records = threads.flatMap(({ sources, folder }) =>
      sources.map(([file, digest]) => ({ file, digest, folder })),
    );
    this.#records = new Map(groupsOf(records, ({ file }) => file).map((group) => [group[0].file, group]));
  }

  placeOf({ text, file, line }: Pick<SourceLine, "text" | "file" | "line">): Place {
    if (!this.#indexes.has(file)) {
      this.#indexes.set(file, this.all.push({ name: oneLine(this.showPath(file)), ...this.#read(file) }) - 1);
    }
    return { text: oneLine(text), file: this.#indexes.get(file) as number, line };
  }

  #read(file: string): Omit<PageFile, "name"> {
    const [first, ...others] = this.#records.get(file) ?? [];
    if (!first) return { path: file, absence: "The snapshot has no digest of this file, so it may have changed." };
    // A snapshot from another machine finds its files in this checkout.
    const candidates = [file, path.resolve(workingFolder(), path.relative(first.folder, file))];
    const found = candidates.flatMap((it) => {
      const source = readSource(it);
      return source === undefined ? [] : { path: it, source };
    });
    const same = found.find(({ source }) => digestOf(source) === first.digest);
    const lacking = (absence: string): Omit<PageFile, "name"> => ({ path: found[0]?.path ?? file, absence });

    if (found.length === 0) return lacking("This file is gone since the run.");
    if (first.digest === "") return lacking("This file had changed since it was built or loaded.");
    if (others.some(({ digest }) => digest !== first.digest)) return lacking("This file changed between the runs.");
    if (!same) return lacking("This file has changed since the run.");
    return same.source.length > MOST_CHARACTERS ? lacking("This file is too large for the page.") : same;
  }
}
