// What a selector that matches nothing may have been meant to say.
import path from "node:path";
import { normalizeModule } from "../../runtime/advice/selector.js";
import { nearest, quote } from "../shared/mistake.js";
import { type SelectorFields, matcherOf, type AdvisableSite } from "./targets.js";

export interface Correction {
  /** The name that no target has. */
  readonly wrong: string;
  readonly hint: string;
}

/** Finds the first field that leaves no target, and a name for it that would. */
export function correct(fields: SelectorFields, targets: readonly AdvisableSite[]): Correction | undefined {
  const { module = "*", class: className = "*", member = [] } = fields;
  const ofModule = targets.filter(matcherOf({ module }));
  if (ofModule.length === 0) return correctModule(module, targets);

  const ofClass = ofModule.filter(matcherOf({ class: className }));
  if (ofClass.length === 0) {
    if (membersOf(ofModule).includes(className)) return meant(className, { member: className });
    return meant(className, nearestName(className, classesOf(ofModule)));
  }

  for (const pattern of [member].flat().filter((it) => !it.startsWith("!"))) {
    const name = pattern.replaceAll("*", "");
    if (classesOf(ofClass).includes(name)) return meant(name, { class: name });
    const elsewhere = ofModule.find(matcherOf({ member: pattern }));
    if (elsewhere && !ofClass.some(matcherOf({ member: pattern })))
      return { wrong: name, hint: `Did you mean ${elsewhere.site.label}? Its class is not ${quote(className)}.` };
    const near = name === "new" ? "constructor" : nearestName(name, fragmentsLike(pattern, membersOf(ofClass)));
    if (near !== undefined)
      return meant(
        name,
        pattern.replace(name, () => near),
      );
  }
  return undefined;
}

function correctModule(module: string, targets: readonly AdvisableSite[]): Correction | undefined {
  const labelled = targets.find(({ site }) => site.label === module)?.site;
  if (labelled) return meant(module, { module: labelled.module, class: labelled.class, member: labelled.member });
  if (classesOf(targets).includes(module)) return meant(module, { class: module });
  if (membersOf(targets).includes(module)) return meant(module, { member: module });
  return meant(module, nearestModule(module, [...new Set(targets.flatMap(({ member }) => member.modules))]));
}

export function nearestModule(module: string, modules: readonly string[]): string | undefined {
  const wanted = normalizeModule(module);
  // A path starts from the tsconfig, and not from the file that it is written in.
  const isSameFile = (it: string): boolean =>
    it.startsWith(".") && path.posix.basename(it) === path.posix.basename(wanted);
  const isSamePackage = (it: string): boolean => it.startsWith(`${wanted}/`) || wanted.startsWith(`${it}/`);
  const others = modules.filter((it) => it !== wanted && it !== `node:${wanted}`);
  const spellings = wanted.startsWith("node:") ? others : others.map((it) => it.replace(/^node:/, ""));
  return others.find(isSameFile) ?? nearest(wanted, spellings) ?? others.find(isSamePackage);
}

/** To swap two letters is one slip, though it takes two edits. */
function nearestName(wrong: string, names: readonly string[]): string | undefined {
  const lettersOf = (name: string): string => Array.from(name).sort().join("");
  const anagrams = names.filter((name) => lettersOf(name) === lettersOf(wrong));
  return nearest(wrong, [...anagrams, ...names]);
}

/** The parts of names that a pattern's text stands for: for `raed*`, how they begin. */
function fragmentsLike(pattern: string, names: readonly string[]): readonly string[] {
  const [text = "", ...more] = pattern.split("*").filter(Boolean);
  if (more.length > 0) return [];
  if (pattern.startsWith("*")) return names.map((name) => name.slice(-text.length));
  return pattern.endsWith("*") ? names.map((name) => name.slice(0, text.length)) : names;
}

function classesOf(targets: readonly AdvisableSite[]): string[] {
  return [...new Set(targets.flatMap(({ member }) => member.classes))];
}

function membersOf(targets: readonly AdvisableSite[]): string[] {
  return [...new Set(targets.map(({ site }) => site.member))];
}

export function meant(wrong: string, right: string | SelectorFields | undefined): Correction | undefined {
  return right === undefined ? undefined : { wrong, hint: `Did you mean ${quote(right)}?` };
}
