// `ts-around list`
import type ts from "typescript";
import type { CalleeRow } from "../../runtime/site-table.js";
import { createWorkspace } from "../compiler/workspace.js";
import { requireOptions } from "../options/tsconfig.js";
import { findNearMisses, type NearMiss } from "../select/near-misses.js";
import { type Position, positionOf } from "../select/places.js";
import { Weaver } from "../weaver.js";
import type { Flags } from "./flags.js";

interface Entry extends Position {
  readonly file: string;
  readonly label: string;
  readonly module: string;
  readonly class: string | undefined;
  readonly member: string;
}

/** What `--json` prints. Programs read it, so fields may be added but not changed. */
interface Listing {
  readonly enabled: boolean;
  readonly sites: readonly (Entry & { readonly callee: string })[];
  readonly unmatched: readonly { readonly place: string; readonly selector: string }[];
  readonly nearMisses: readonly (Entry & Pick<NearMiss, "kind" | "reason">)[];
}

export function list({ configFile, json }: Flags<"json">): number {
  const workspace = createWorkspace(configFile);
  try {
    const project = workspace.open(configFile);
    const options = requireOptions(configFile, workspace.readConfig);
    const listing = collect(new Weaver(project, options), options.enabled);
    console.log(json ? JSON.stringify(listing, undefined, 2) : format(listing));
    return 0;
  } finally {
    workspace.close();
  }
}

function collect(weaver: Weaver, enabled: boolean): Listing {
  weaver.checkProject();
  const { selection } = weaver;
  const files = weaver.project.ownFiles().toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1));
  const entry = (file: ts.SourceFile, { line, column }: Position, callee: CalleeRow): Entry => {
    const [member, [module = ""], [className] = []] = callee;
    const label = [module, className, member || "[…]"].filter(Boolean).join(".");
    return { file: selection.planOf(file).path, line, column, label, module, class: className || undefined, member };
  };

  const unmatched = [
    ...selection.unmatchedSelectors(),
    ...files.flatMap((file) => selection.unmatchedDirectives(file)),
  ];
  return {
    enabled,
    sites: files.flatMap((file) =>
      selection
        .planOf(file)
        .sites.toSorted((a, b) => a.line - b.line || a.column - b.column)
        .map((site) => ({
          ...entry(file, site, site.keys && site.keys.length > 1 ? anyMember(site.callee) : site.callee),
          callee: site.text,
        })),
    ),
    unmatched: unmatched.map(({ place, text }) => ({ place, selector: text })),
    nearMisses: files.flatMap((file) =>
      findNearMisses(selection, file).map(({ node, callee, kind, reason }) => ({
        ...entry(file, positionOf(file, node.getStart(file)), callee),
        kind,
        reason,
      })),
    ),
  };
}

function anyMember([, ...owners]: CalleeRow): CalleeRow {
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
