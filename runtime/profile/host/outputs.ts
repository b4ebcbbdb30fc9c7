// How `ts-around run` has further files written from the finished profile. The script may have loaded another copy of
// the profile before ours, so the two meet at a global symbol.
import type { Profile } from "../model/profile.js";
import { hostGlobal } from "./node.js";

const WRITER = Symbol.for("ts-around.profile.writer");

/** Returns lines that say what it has written. */
type Writer = (profile: Profile, subject: string) => string[];

export function setOutputWriter(write: Writer): void {
  Reflect.defineProperty(hostGlobal, WRITER, { value: write });
}

export const writeOutputs: Writer = (profile, subject) =>
  (hostGlobal[WRITER] as Writer | undefined)?.(profile, subject) ?? [];
