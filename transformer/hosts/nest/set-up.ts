import { missingEntry } from "../../options/tsconfig.js";
import type { HostedProgram } from "../tsc/hosted-program.js";

/** A `// @wrap` or the options in nest-cli.json do without the entry. With none of the three, something is missing. */
export function checkSetUp(hosted: HostedProgram): void {
  const { enabled, wrap } = hosted.options();
  if (!enabled) return;
  const { project, selection } = hosted.weaver();
  if (hosted.entry() || wrap.length > 0) return;
  if (!project.ownFiles().some((file) => selection.appliesTo(file))) throw missingEntry(project.configFile);
}
