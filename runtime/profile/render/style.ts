// How the text of a profile looks.
import { formatCount, formatDuration, oneLine } from "../../aspects/text.js";
import type { SourceLine } from "../model/profile.js";

const CODES = { strong: 1, faint: 2, note: 33 } as const;

export interface Style {
  /** Cuts nothing. */
  readonly showsAll: boolean;
  readonly hasColour: boolean;
  /** An absolute path, as the reader would type it. */
  readonly showPath: (file: string) => string;
}

export function paint({ hasColour }: Style, look: keyof typeof CODES, text: string): string {
  return hasColour && text !== "" ? `\u001B[${CODES[look]}m${text}\u001B[0m` : text;
}

/** Never shortened, so that an editor can open it. */
export function formatPlace({ showPath }: Style, { file, line }: Pick<SourceLine, "file" | "line">): string {
  return file && oneLine(showPath(file)) + (line > 0 ? `:${line}` : "");
}

export function formatCalls(calls: number, isPartlyCounted: boolean): string {
  return (isPartlyCounted ? "≥" : "") + formatCount(calls);
}

export function formatShare(share: number | undefined): string {
  return share === undefined ? "" : share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`;
}

export function formatChange(change: number): string {
  return (change < 0 ? "-" : "+") + formatDuration(Math.abs(change));
}

/** A line that a run does not have took no time, and not "0 ns". */
export function formatTime(time: number): string {
  return time > 0 ? formatDuration(time) : "0";
}

export function plural(amount: number, noun: string, many = `${noun}s`): string {
  return `${formatCount(amount)} ${amount === 1 ? noun : many}`;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, text.length), 0);
}

/** Lines of text, and how many rows were too small or too many to be among them. */
export interface Section {
  readonly lines: readonly string[];
  readonly omitted: number;
}
