import type ts from "typescript";
import { descendants, type Syntax } from "../compiler/syntax.js";

/** The identifiers that weaving adds to a file. The file uses none of them itself. */
export interface Names {
  readonly around: string;
  readonly sites: string;
  /** Temporaries are this and a number. The compiler's own are `_a`, `_b` and so on. */
  readonly temporaryPrefix: string;
}

export function chooseNames(syntax: Syntax, file: ts.SourceFile): Names {
  const taken = new Set<string>();
  for (const node of descendants(file)) {
    if (!syntax.isIdentifier(node)) continue;
    if (node.text.startsWith("__")) taken.add(node.text);
    else if (node.text.startsWith("$")) taken.add(node.text.replace(/^(\$+)\d+$/, "$1#"));
  }
  const free = (name: string): string => (taken.has(name) ? free(`${name}_`) : name);
  const freePrefix = (prefix: string): string => (taken.has(`${prefix}#`) ? freePrefix(`${prefix}$`) : prefix);
  return { around: free("__around"), sites: free("__sites"), temporaryPrefix: freePrefix("$") };
}
