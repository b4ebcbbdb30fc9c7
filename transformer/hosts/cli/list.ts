// `ts-around list`
import path from "node:path";
import type ts from "typescript";
import type { Site } from "../../../runtime/dispatch/site.js";
import { type MemberRow, PASSED, readKind } from "../../../runtime/dispatch/table.js";
import { readSolution, unmatchedInAll } from "../../compiler/solution.js";
import { startCompiler, type CompilerService } from "../../compiler/service.js";
import { findNearMisses, type NearMiss } from "../../select/plan/near-misses.js";
import { type Plan, profileOnlySites, selectedSites } from "../../select/plan/plan.js";
import type { ListedSite } from "../../select/plan/site.js";
import { onOneLine, quote } from "../../shared/mistake.js";
import { displayPath, relativePath } from "../../shared/paths.js";
import { type Position, positionOf } from "../../shared/places.js";
import { withProgress } from "../../shared/progress.js";
import type { Literal } from "../../warnings/literals.js";
import { type UnmatchedRule, unmatchedDirectives, unmatchedSelectors } from "../../warnings/unmatched-rules.js";
import { Weaver } from "../../weave/weaver.js";
import type { Flags } from "./flags.js";

interface Entry extends Position {
  readonly file: string;
  readonly label: string;
  readonly module: string;
  readonly class: string | undefined;
  readonly member: string;
}

interface SiteEntry extends Entry, Pick<Site, "kind" | "callee" | "chain" | "package"> {
  readonly passed?: true | undefined;
}

interface AdviceEntry extends Position {
  readonly file: string;
  readonly selector: Literal;
  readonly hint: string;
}

/** What `--json` prints. Programs read it, so fields may be added but not changed. */
interface Listing {
  readonly enabled: boolean;
  readonly sites: readonly SiteEntry[];
  readonly unmatched: readonly UnmatchedRule[];
  readonly unmatchedAdvice: readonly AdviceEntry[];
  readonly nearMisses: readonly (Entry & Pick<NearMiss, "kind" | "reason">)[];
  /** What the option `awaited` adds, and what it must leave as written. Without the option, neither is there. */
  readonly profileOnly?: readonly SiteEntry[];
  readonly profileOnlyLeft?: readonly (Entry & Pick<NearMiss, "reason">)[];
}

export function list({ configFile, json }: Flags<"json">): number {
  const compiler = startCompiler(configFile);
  try {
    const listing = listSolution(compiler, configFile);
    console.log(json ? JSON.stringify(listing, undefined, 2) : format(listing));
    return 0;
  } finally {
    compiler.close();
  }
}

function listSolution(compiler: CompilerService, rootConfig: string): Listing {
  const directory = path.posix.dirname(rootConfig);
  const parts = readSolution(compiler, rootConfig).flatMap(({ configFile, options }) => {
    if (!options) return [];
    return withProgress(`reading ${displayPath(configFile)}`, () => {
      const weaver = new Weaver(compiler.open(configFile), options);
      // A project that is only referred to may rightly leave the aspects to another.
      if (configFile === rootConfig) weaver.checkProject();
      return {
        place: options.place,
        enabled: options.enabled,
        awaited: options.awaited,
        weaver,
        ...listProject(weaver, directory),
      };
    });
  });
  const weavers = parts.flatMap(({ enabled, weaver }) => (enabled ? weaver : []));

  return {
    enabled: parts.some(({ enabled }) => enabled),
    sites: parts.flatMap(({ sites }) => sites),
    unmatched: unmatchedInAll(parts, ({ selector }) => selector),
    unmatchedAdvice: withProgress("matching advice", () => listAdvice(weavers, directory)),
    nearMisses: parts.flatMap(({ nearMisses }) => nearMisses),
    ...(parts.some(({ awaited }) => awaited) && {
      profileOnly: parts.flatMap(({ profileOnly }) => profileOnly),
      profileOnlyLeft: parts.flatMap(({ profileOnlyLeft }) => profileOnlyLeft),
    }),
  };
}

function listAdvice(weavers: readonly Weaver[], directory: string): AdviceEntry[] {
  const entries = weavers.flatMap((weaver) => {
    const peers = weavers.filter((other) => other !== weaver).map(({ selection }) => selection);
    return weaver.advice
      .unmatched(() => peers)
      .map(({ call, selector, hint }) => {
        const file = call.getSourceFile();
        return {
          file: relativePath(directory, file.fileName),
          ...positionOf(file, call.getStart(file)),
          selector,
          hint,
        };
      });
  });
  // Projects can share a file.
  return [...new Map(entries.map((entry) => [spellPlace(entry), entry])).values()];
}

function listProject(
  { project, selection }: Weaver,
  directory: string,
): Required<Omit<Listing, "enabled" | "unmatchedAdvice">> {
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

  const listSites = (sitesOf: (plan: Plan) => ListedSite[]): SiteEntry[] =>
    files.flatMap((file) =>
      sitesOf(selection.planOf(file))
        .toSorted((a, b) => a.line - b.line || a.column - b.column)
        .map((site) => ({
          ...entry(file, site, site.keys && site.keys.length > 1 ? anyMember(site.member) : site.member),
          kind: readKind(site.flags),
          passed: site.flags & PASSED ? true : undefined,
          callee: site.text,
          chain: site.chain,
          package: selection.planOf(file).package,
        })),
    );

  return {
    sites: listSites(selectedSites),
    profileOnly: listSites(profileOnlySites),
    profileOnlyLeft: files.flatMap((file) =>
      (selection.planOf(file).waits?.left ?? []).map(({ node, member, reason }) => ({
        ...entry(file, positionOf(file, node.getStart(file)), member),
        reason,
      })),
    ),
    unmatched: [...unmatchedSelectors(selection), ...files.flatMap((file) => unmatchedDirectives(selection, file))],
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

function spellPlace({ file, line, column }: Entry | AdviceEntry): string {
  return `${file}:${line}:${column}`;
}

function spellKind({ kind, passed }: SiteEntry): string {
  if (passed) return " (passed)";
  return kind === "get" || kind === "set" ? ` (${kind})` : "";
}

function format(listing: Listing): string {
  const { enabled, sites, unmatched, unmatchedAdvice, nearMisses, profileOnly = [], profileOnlyLeft = [] } = listing;
  const none = profileOnly.length > 0 ? "No call is woven for advice." : "No call is woven.";
  const describe = (entry: Entry): string => `${spellPlace(entry)}  ${entry.label}`;
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", title, ...lines] : []);
  return [
    ...(sites.length > 0 ? sites.map((site) => describe(site) + spellKind(site)) : [none]),
    ...section(
      'Woven by "awaited", for the profile alone:',
      profileOnly.map((site) => `  ${describe(site)}`),
    ),
    ...section(
      'Left as written by "awaited":',
      profileOnlyLeft.map((left) => `  ${describe(left)}  ${left.reason}`),
    ),
    ...section(
      "Selectors that match nothing:",
      unmatched.map(({ place, selector, hint }) => `  ${place}  ${selector}  ${hint ?? ""}`.trimEnd()),
    ),
    ...section(
      "Advice that matches no woven call:",
      unmatchedAdvice.map((advice) => `  ${spellPlace(advice)}  ${quote(advice.selector)}  ${advice.hint}`),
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
