// For a dev server that asks for a module again without saying which file has changed.
import { isFile } from "../shared/paths.js";
import type { Session } from "./session.js";

/** Has the projects read again if one of the files has been saved or removed since. */
export function catchUp(session: Session, files: readonly string[]): void {
  for (const file of files) if (!isFile(file) || session.isSavedSinceRead(file)) session.notice(file);
}
