import type { Project } from "../../compiler/project.js";
import type { Entries } from "./entries.js";
import type { Locations } from "./locations.js";
import type { ModuleFinder } from "./module-finder.js";

/** The lookups that all files of a program share. */
export interface Lookups {
  readonly project: Project;
  readonly locations: Locations;
  readonly modules: ModuleFinder;
  readonly entries: Entries;
}
