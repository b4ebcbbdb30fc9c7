// Reads one call: which expression is its callee, and what the rules of its file say to that.
import type ts from "typescript";
import { type MemberRow, KEYED } from "../../../runtime/dispatch/table.js";
import { staticSpecifiers } from "../../compiler/imports.js";
import type { Key, Type } from "../../compiler/project.js";
import { type Access, type CallLike, calleeOf, isAccess, isComma, nameOf, unwrap } from "../../compiler/syntax.js";
import { lazy } from "../../shared/memoize.js";
import { GLOBAL } from "../ownership/locations.js";
import type { Lookups } from "../ownership/lookups.js";
import type { Module } from "../ownership/module.js";
import type { Rule } from "../rules/rules.js";
import type { Callee } from "../callees/callee.js";
import type { Callees, Match } from "./members.js";
import type { Definition, Definitions, Use } from "../callees/definitions.js";
import { type ImportedValue, traceImport } from "../callees/imported-value.js";
import { hasLiteralKey, literalKeysOf, spellWellKnown } from "../callees/literal-keys.js";

export interface CallMatch extends Match {
  /** The function that the call is seen as a call of. */
  readonly callee: ts.Expression;
  readonly flags: number;
  readonly indirect?: true;
  readonly keys?: readonly (readonly [key: string, member: MemberRow])[];
  /** The listed keys that no rule selects, as far as they are declared names. */
  readonly excludedKeys?: readonly string[];
}

export class Matcher {
  readonly #lookups: Lookups;
  readonly #callees: Callees;
  readonly #definitions: Definitions;
  readonly #rules: readonly Rule[];
  readonly #imported: () => readonly Module[];

  constructor(lookups: Lookups, callees: Callees, file: ts.SourceFile, rules: readonly Rule[]) {
    this.#lookups = lookups;
    this.#callees = callees;
    this.#definitions = callees.definitions;
    this.#rules = rules;
    // A selector without a module leaves open which modules the user thinks in. The file's imports say.
    this.#imported = lazy(() =>
      rules.every(({ module }) => module)
        ? []
        : staticSpecifiers(lookups.project.syntax, file).map((specifier) => lookups.modules.ofImport(specifier)),
    );
  }

  matchCall(call: CallLike): CallMatch | undefined {
    const { syntax } = this.#lookups.project;
    const callee = unwrap(syntax, calleeOf(call));
    if (syntax.isNewExpression(call)) return this.matchValue(callee, "new");

    const indirection = syntax.isCallExpression(call) ? this.#indirection(callee) : undefined;
    if (indirection) {
      const match = this.matchValue(unwrap(syntax, (callee as ts.PropertyAccessExpression).expression), "call");
      if (match || indirection === "certain") return match && { ...match, indirect: true };
    }
    return this.#matchMaybeComputed(callee, "call");
  }

  matchAccess(access: Access): CallMatch | undefined {
    return this.#matchMaybeComputed(access, "access");
  }

  /** For a part of a pattern, or a spread. Without a key, it can be any member. */
  matchField(receiver: Type, part: ts.Node, key: string | undefined): CallMatch | undefined {
    const callee = part as ts.Expression;
    const definitions =
      key === undefined
        ? this.#definitions.ofUnnamedMember(receiver)
        : this.#definitions.ofMember(receiver, key, "access");
    const match = this.#match(callee, "access", definitions, key);
    return match && { ...match, callee, flags: 0 };
  }

  matchValue(callee: ts.Expression, use: Use): CallMatch | undefined {
    const match = this.#match(callee, use, this.#definitions.of(callee, use), this.#spell(callee));
    return match && { ...match, callee, flags: 0 };
  }

  /** What a member would match if its receiver had this type. */
  matchMemberOf(receiver: Type, callee: ts.Expression): Match | undefined {
    const name = this.#spell(callee);
    return this.#match(callee, "call", this.#definitions.ofMember(receiver, name, "call"), name);
  }

  /** Whether the callee is `f.call` or `f.apply`. On `any` it may be a method of that name; the runtime checks. */
  #indirection(callee: ts.Expression): "certain" | "possible" | undefined {
    const { project, locations } = this.#lookups;
    const { syntax, checker } = project;
    if (!isAccess(syntax, callee)) return undefined;
    const name = nameOf(syntax, callee);
    if (name !== "call" && name !== "apply") return undefined;

    const receiver = checker.typeAt(callee.expression);
    // `rpc.call("ping")` is far likelier a method of the module than a call of the module itself.
    const isModule = (): boolean => {
      const imported = traceImport(project, callee.expression);
      return imported !== undefined && imported.name === undefined;
    };
    if (checker.shapeOf(receiver) === "any") return isModule() ? undefined : "possible";
    const declaration = this.#definitions.ofMember(receiver, name, "call")[0]?.declarations[0];
    const isBuiltIn = declaration && locations.of(declaration).isDefaultLibrary;
    return isBuiltIn && nameOf(syntax, declaration.parent)?.endsWith("Function") ? "certain" : undefined;
  }

  #matchMaybeComputed(callee: ts.Expression, use: Use): CallMatch | undefined {
    const { syntax } = this.#lookups.project;
    const isComputed = syntax.isElementAccessExpression(callee) && nameOf(syntax, callee) === undefined;
    if (isComputed) return this.#matchComputed(callee, use);
    const match = this.matchValue(callee, use);
    // The table cannot name such a member, so the runtime reads the key from the call.
    const isKeyed = syntax.isElementAccessExpression(callee) && match?.literalKeys?.includes(match.member[0]);
    return match && isKeyed ? { ...match, flags: KEYED } : match;
  }

  #matchComputed(callee: ts.ElementAccessExpression, use: Use): CallMatch | undefined {
    const { syntax, checker } = this.#lookups.project;
    const receiver = checker.typeAt(callee.expression);
    const keys = this.#keysOf(checker.typeAt(callee.argumentExpression));
    const isListed = (key: Key | undefined): key is string => typeof key === "string";

    if (keys.every(isListed)) {
      const matches = keys.flatMap((key) => {
        const match = this.#match(callee, use, this.#definitions.ofMember(receiver, key, use), key);
        return match ? { key, ...match } : [];
      });
      const rules = matches.flatMap((match) => match.rules);
      const members = matches.map(({ key, member }) => [key, member] as const);
      const literalKeys = matches.flatMap((match) => match.literalKeys ?? []);
      if (!matches[0]) return undefined;
      const excludedKeys = keys.filter((key) => {
        const definitions = this.#definitions.ofMember(receiver, key, use);
        const isSelected = matches.some((match) => match.key === key);
        return !isSelected && !literalKeysOf(syntax, { definitions, literalKey: key }).includes(key);
      });
      return { callee, member: matches[0].member, rules, literalKeys, flags: KEYED, keys: members, excludedKeys };
    }

    const [symbol] = keys;
    if (symbol && keys.length === 1) {
      const wellKnown = spellWellKnown(syntax, callee.argumentExpression);
      const match = this.#match(callee, use, this.#definitions.ofMember(receiver, symbol, use), wellKnown);
      return match && { ...match, callee, flags: KEYED };
    }

    // `handlers[i]()` may be known by its type alone, and then has a declared name.
    const typed = this.#definitions.of(callee, use);
    const named =
      typed.length === 1 && typed[0]?.name !== undefined ? this.#match(callee, use, typed, undefined) : undefined;
    if (named) return { ...named, callee, flags: 0 };
    const unnamed = typed.map((definition) => ({ ...definition, name: undefined }));
    const match = this.#match(callee, use, [...this.#definitions.ofUnnamedMember(receiver), ...unnamed], undefined);
    return match && { ...match, callee, flags: KEYED };
  }

  #keysOf(type: Type): (Key | undefined)[] {
    const { checker } = this.#lookups.project;
    const constraint = checker.constraintOf(type);
    const parts = checker.shapeOf(constraint) === "union" ? checker.partsOf(constraint) : [constraint];
    return parts.map((part) => checker.keyOf(part));
  }

  #match(
    node: ts.Expression,
    use: Use,
    definitions: readonly Definition[],
    spelling: string | undefined,
  ): Match | undefined {
    const { project, modules } = this.#lookups;
    const traced = lazy(() => traceImport(project, node));
    const isAny = (at: ts.Node): boolean => project.checker.shapeOf(project.checker.typeAt(at)) === "any";
    const importedFrom = (module: Module): ImportedValue | undefined => {
      const value = traced();
      return value && modules.ofImport(value.specifier).names[0] === module.names[0] ? value : undefined;
    };

    const isClaimedBy: Callee["isClaimedBy"] = (module, rule) => {
      if (module.names[0] === GLOBAL) return this.#isMemberOfGlobal(node);
      // `node:assert/strict` only hands out an object that `node:assert` declares.
      const [, parent] = /^(node:.+)\//.exec(module.names[0]) ?? [];
      const isOfParent = ({ declarations: [it] }: Definition): boolean =>
        it !== undefined && this.#lookups.locations.of(it).blockName === parent;
      if (parent !== undefined && definitions.some(isOfParent) && importedFrom(module)) return true;
      // Only a directive, or a module without types, vouches for a value that the checker knows nothing of.
      if (!rule?.isDirective && module.hasTypes) return false;
      const value = importedFrom(module);
      if (!value) return false;
      // `require("./addon.node") as Addon` has types, but they are the user's.
      const isBuiltIn = definitions.some(
        ({ declarations: [it] }) => it && this.#lookups.locations.of(it).isDefaultLibrary,
      );
      return isAny(node) || (!isBuiltIn && (!module.hasTypes || project.syntax.isCallExpression(value.root)));
    };

    const isUntyped = definitions.every(({ name }) => name === undefined) && project.syntax.isIdentifier(node);
    const imported = isUntyped ? traced() : undefined;
    const name = imported && isAny(node) ? (imported.name ?? "default") : spelling;
    const literalKey = hasLiteralKey(project.syntax, node) ? spelling : undefined;
    const callee = { node, use, definitions, spelling: name, literalKey, isClaimedBy };
    return this.#callees.match(callee, this.#rules, this.#imported);
  }

  // `process.cwd` and `performance.now` are global to a user, though Node's types declare them in modules.
  #isMemberOfGlobal(node: ts.Expression): boolean {
    const { project, locations } = this.#lookups;
    const { syntax, checker } = project;
    const receiver = isAccess(syntax, node) ? unwrap(syntax, node.expression) : undefined;
    const binding = receiver && syntax.isIdentifier(receiver) ? checker.bindingAt(receiver) : undefined;
    return binding !== undefined && checker.declarationsOf(binding).some((it) => locations.of(it).isGlobal);
  }

  #spell(callee: ts.Expression): string {
    const { syntax } = this.#lookups.project;
    if (isComma(syntax, callee)) return this.#spell(unwrap(syntax, callee.right));
    return (syntax.isIdentifier(callee) ? callee.text : nameOf(syntax, callee)) ?? "(anonymous)";
  }
}
