import type { Project } from "../../compiler/project.js";
import type { Homes } from "./locations.js";
import type { Modules } from "./module-finder.js";

/** The lookups that all files of a program share. */
export interface Lookups {
  readonly project: Project;
  readonly homes: Homes;
  readonly modules: Modules;
}
