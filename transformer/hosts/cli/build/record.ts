// Build info knows nothing of weaving: not the options, nor who wrote the output. So each build leaves a record too,
// and build info is believed only while the record holds. Without a record, the project is built in full.
import path from "node:path";
import { CacheFolder, digest } from "../../../cache/folder.js";
import { isUnchanged, type Stamped } from "../../../cache/stamps.js";
import type { BuildTarget } from "./targets.js";
import type { ProjectWarnings } from "./warnings.js";

export interface BuildRecord {
  readonly fileNames: string;
  readonly inputs: readonly Stamped[];
  readonly outputs: readonly Stamped[];
  readonly hasErrors: boolean;
  readonly warnings: ProjectWarnings;
}

const NAME = "record.json";

export class RecordStore {
  readonly #folder: CacheFolder;
  readonly #settings: string;

  constructor({ configFile, config, options }: BuildTarget, compilerVersion: string) {
    this.#folder = new CacheFolder(path.dirname(configFile), ["build", configFile]);
    this.#settings = digest([compilerVersion, config.options, options, process.cwd()]);
  }

  /** The last build's, if it had the same settings and nothing has touched its output since. */
  read(): BuildRecord | undefined {
    const stored = this.#folder.read(NAME) as { settings: string; record: BuildRecord } | null | undefined;
    return stored?.settings === this.#settings && isUnchanged(stored.record.outputs) ? stored.record : undefined;
  }

  write(record: BuildRecord): void {
    this.#folder.write(NAME, { settings: this.#settings, record });
  }

  remove(): void {
    this.#folder.remove(NAME);
  }
}

export function isUpToDate(record: BuildRecord, { config }: BuildTarget): boolean {
  return !record.hasErrors && record.fileNames === digest(config.fileNames) && isUnchanged(record.inputs);
}
