import type ts from "typescript";
import { displayPath } from "./paths.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Both count from 1. */
export function positionOf(file: ts.SourceFile, offset: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}

/** `src/main.ts:2:13` */
export function placeOf(file: ts.SourceFile, offset: number): string {
  const { line, column } = positionOf(file, offset);
  return `${displayPath(file.fileName)}:${line}:${column}`;
}
