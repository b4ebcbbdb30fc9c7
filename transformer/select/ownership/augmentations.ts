// What the user adds to a library's types is the user's own: `declare module "server" { interface App { login(): void } }`
import type ts from "typescript";
import { findAncestor } from "../../compiler/syntax.js";
import type { Lookups } from "./lookups.js";

/** A block that gives an untyped package its types adds to nothing, and describes that package. */
export function isAugmentation({ project, locations }: Lookups, declaration: ts.Node): boolean {
  const { syntax, checker } = project;
  const { package: declaring, isDefaultLibrary, block, isGlobal } = locations.of(declaration);
  if (declaring || isDefaultLibrary || (!block && !isGlobal)) return false;

  const mergesWithLibrary = (node: ts.Node): boolean => {
    if (!syntax.isInterfaceDeclaration(node) && !syntax.isModuleDeclaration(node)) return false;
    const binding = node.name.text === "global" ? undefined : checker.bindingAt(node.name);
    return binding !== undefined && checker.declarationsOf(binding).some((it) => locations.of(it).package);
  };
  return findAncestor(declaration.parent, mergesWithLibrary) !== undefined;
}
