import type ts from "typescript";
import { descendants, type Syntax } from "../compiler/syntax.js";

/** The identifiers that weaving adds to a file. The file uses none of them itself. */
export interface HelperNames {
  readonly around: string;
  readonly sites: string;
  /** Temporaries are this and a number. The compiler's own are `_a`, `_b` and so on, and Svelte reserves `$`. */
  readonly temporaryPrefix: string;
}

export function chooseNames(syntax: Syntax, file: ts.SourceFile): HelperNames {
  const taken = new Set<string>();
  for (const node of descendants(file)) {
    if (syntax.isIdentifier(node) && node.text.startsWith("__")) taken.add(node.text.replace(/\d+$/, "#"));
  }
  const free = (name: string, number = ""): string => (taken.has(name + number) ? free(`${name}_`, number) : name);
  return { around: free("__around"), sites: free("__sites"), temporaryPrefix: free("__t", "#") };
}

/** React Compiler gives up on a function that has a `var`. Scripts share their top level, where `let` would collide. */
export function keywordForTemporaries(syntax: Syntax, owner: ts.Node): "let" | "var" {
  return syntax.isSourceFile(owner) ? "var" : "let";
}
