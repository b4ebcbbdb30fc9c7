// `ts-around list`
import path from "node:path";
import type ts from "typescript";
import type { MemberRow } from "../../../runtime/dispatch/table.js";
import { readSolution, unmatchedInAll } from "../../compiler/solution.js";
import { createWorkspace, type Workspace } from "../../compiler/workspace.js";
import { findNearMisses, type NearMiss } from "../../select/plan/near-misses.js";
import { relativePath } from "../../shared/paths.js";
import { type Position, positionOf } from "../../shared/places.js";
import { Weaver } from "../../weave/weaver.js";
import type { Flags } from "./flags.js";

interface Entry extends Position {
  readonly file: string;
  readonly label: string;
  readonly module: string;
  readonly class: string | undefined;
  readonly member: string;
}

interface Unmatched {
  readonly place: string;
  readonly selector: string;
}

/** What `--json` prints. Programs read it, so fields may be added but not changed. */
interface Listing {
  readonly enabled: boolean;
  readonly sites: readonly (Entry & { readonly callee: string; readonly chain: string; readonly package?: string })[];
  readonly unmatched: readonly Unmatched[];
  readonly nearMisses: readonly (Entry & Pick<NearMiss, "kind" | "reason">)[];
}

export function list({ configFile, json }: Flags<"json">): number {
  const workspace = createWorkspace(configFile);
  try {
    const listing = listSolution(workspace, configFile);
    console.log(json ? JSON.stringify(listing, undefined, 2) : format(listing));
    return 0;
  } finally {
    workspace.close();
  }
}

function listSolution(workspace: Workspace, rootConfig: string): Listing {
  const parts = readSolution(workspace, rootConfig).flatMap(({ configFile, options }) => {
    if (!options) return [];
    const weaver = new Weaver(workspace.open(configFile), options);
    // A project that is only referred to may rightly leave the aspects to another.
    if (configFile === rootConfig) weaver.checkProject();
    return { place: options.place, enabled: options.enabled, ...listProject(weaver, path.posix.dirname(rootConfig)) };
  });

  return {
    enabled: parts.some(({ enabled }) => enabled),
    sites: parts.flatMap(({ sites }) => sites),
    unmatched: unmatchedInAll(parts),
    nearMisses: parts.flatMap(({ nearMisses }) => nearMisses),
  };
}

function listProject({ project, selection }: Weaver, directory: string): Omit<Listing, "enabled"> {
  const files = project.ownFiles().toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1));
  const entry = (file: ts.SourceFile, { line, column }: Position, member: MemberRow): Entry => {
    const [name, [module = ""], [className] = []] = member;
    const label = [module, className, name || "[…]"].filter(Boolean).join(".");
    return {
      file: relativePath(directory, file.fileName),
      line,
      column,
      label,
      module,
      class: className || undefined,
      member: name,
    };
  };

  const unmatched = [
    ...selection.unmatchedSelectors(),
    ...files.flatMap((file) => selection.unmatchedDirectives(file)),
  ];
  return {
    sites: files.flatMap((file) =>
      selection
        .planOf(file)
        .sites.toSorted((a, b) => a.line - b.line || a.column - b.column)
        .map((site) => ({
          ...entry(file, site, site.keys && site.keys.length > 1 ? anyMember(site.member) : site.member),
          callee: site.text,
          chain: site.chain,
          package: selection.planOf(file).package,
        })),
    ),
    unmatched: unmatched.map(({ place, text }) => ({ place, selector: text })),
    nearMisses: files.flatMap((file) =>
      findNearMisses(selection, file).map(({ node, member, kind, reason }) => ({
        ...entry(file, positionOf(file, node.getStart(file)), member),
        kind,
        reason,
      })),
    ),
  };
}

function anyMember([, ...owners]: MemberRow): MemberRow {
  return ["", ...owners];
}

function format({ enabled, sites, unmatched, nearMisses }: Listing): string {
  const describe = ({ file, line, column, label }: Entry): string => `${file}:${line}:${column}  ${label}`;
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", title, ...lines] : []);
  return [
    ...(sites.length > 0 ? sites.map(describe) : ["No call is woven."]),
    ...section(
      "Selectors that match nothing:",
      unmatched.map(({ place, selector }) => `  ${place}  ${selector}`),
    ),
    ...section(
      "Near misses:",
      nearMisses.map((miss) => `  ${describe(miss)}  ${miss.reason}`),
    ),
    ...(enabled ? [] : ["", 'Weaving is switched off by "enabled" or TS_AROUND, so a build weaves none of these.']),
  ]
    .map(onOneLine)
    .join("\n");
}

/** A name may hold a line break or an escape sequence, and must not pass for a line of its own. */
function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
