// Which of the user's sources can change how one file is woven. An edit to any other leaves its cached answer in place.
import type ts from "typescript";
import { digest } from "../cache/folder.js";
import { allSpecifiers } from "../compiler/imports.js";
import { descendants, type Syntax } from "../compiler/syntax.js";
import type { Module } from "../select/ownership/module.js";
import { unique } from "../shared/groups.js";
import { lazy, memoize } from "../shared/memoize.js";
import { isInstalled } from "../shared/paths.js";
import type { Weaver } from "../weave/weaver.js";
import type { Program } from "./projects.js";

/**
 * Whole texts count, and not only their types, since selection follows a value into the body of another file's function.
 * Libraries and options are left to the cache's stamps.
 */
export function createBasisFinder(program: Program, weaver: Weaver | undefined): (file: ts.SourceFile) => unknown {
  const { project } = program;
  const { syntax } = project;
  const filesNamed = (names: readonly string[]): ts.SourceFile[] =>
    names.flatMap((name) => (isInstalled(name) ? [] : (project.sourceFile(name) ?? [])));
  const seenFrom = (roots: readonly ts.SourceFile[]): ts.SourceFile[] =>
    filesNamed(unique(roots.flatMap(program.typeSourcesOf)));
  const entriesOf = memoize((module: Module) => project.ownFiles().filter(module.imports));
  const textOf = memoize(({ fileName, text }: ts.SourceFile) => digest([fileName, text]));

  const sharedByAll = lazy(() => {
    // What any file imports by a bare name, as through `paths`, can lend its name to a callee that it exports. An index
    // lends it to the types that its functions return as well.
    const named = unique(weaver?.selection.lookups.modules.imported(undefined).flatMap(entriesOf) ?? []);
    const behindIndex = new Set(seenFrom(named.filter(({ fileName }) => /\/index\.[^/]+$/.test(fileName))));
    return digest([
      project.fileNames(),
      project.ownFiles().map((file) => allSpecifiers(syntax, file).map(({ text }) => text)),
      seenFrom(named).map((file) => withoutBodies(syntax, file, behindIndex.has(file))),
      seenFrom(filesNamed(weaver?.aspectFiles ?? [])).map(textOf),
    ]);
  });
  const wrappedTexts = memoize((module: Module) => digest(seenFrom(entriesOf(module)).map(textOf)));

  return (file) => {
    const wrapped = weaver?.selection.rulesOf(file).flatMap(({ module }) => module ?? []) ?? [];
    return [sharedByAll(), seenFrom([file]).map(textOf), wrapped.map(wrappedTexts)];
  };
}

function withoutBodies(syntax: Syntax, file: ts.SourceFile, keepsInferred: boolean): string[] {
  const functions = descendants(file, (node) => !syntax.isFunctionLike(node)).filter(syntax.isFunctionLike);
  const bodies = functions.flatMap((it) =>
    keepsInferred && !it.type ? [] : ((it as ts.FunctionDeclaration).body ?? []),
  );
  const starts = [0, ...bodies.map(({ end }) => end)];
  return starts.map((start, index) => file.text.slice(start, bodies[index]?.pos));
}
