// Where a client is a tree whose branches share one type, only the way to the callee tells them apart.
import type ts from "typescript";
import type { Project, Type } from "../../compiler/project.js";
import { descendants, nameOf } from "../../compiler/syntax.js";
import { groupBy } from "../../shared/groups.js";
import { memoize } from "../../shared/memoize.js";
import type { Locations } from "../ownership/locations.js";
import type { Lookups } from "../ownership/lookups.js";
import { heldType, referenceOf } from "../ownership/written-types.js";
import { declarationAt, type Read, readOf, valueOf } from "../callees/values.js";
import { isOfClass } from "../callees/declared-path.js";
import { declaredName, hasLiteralKey, HIDDEN_KEY } from "../callees/literal-keys.js";

const MOST_STEPS = 40;

export class PropertyPaths {
  readonly #project: Project;
  readonly #locations: Locations;

  constructor({ project, locations }: Lookups) {
    this.#project = project;
    this.#locations = locations;
  }

  /** `["user", "list"]` for `client.user.list.query`, also through constants. `type` is what the callee is a member of. */
  of(callee: ts.Expression, type: ts.Node): string[] {
    const { syntax } = this.#project;
    const path: string[] = [];
    const own = readOf(syntax, this.#behindConstants(callee));
    for (let from = own?.from; from && path.length < MOST_STEPS;) {
      const node = this.#behindConstants(from);
      const read = readOf(syntax, node);
      const key = read ? read.key : nameOf(syntax, node);
      if (key === undefined || !this.#isBranch(node, read, type, path.length === 0)) break;
      path.unshift(this.#isName(node, read) ? key : HIDDEN_KEY);
      from = read?.from;
    }
    return path;
  }

  /** `signals` for `signals.red`, where the library declares `signals: Record<Colour, Bell>`. */
  recordOf(callee: ts.Expression, signature: ts.Node): string | undefined {
    const { syntax } = this.#project;
    const from = readOf(syntax, this.#behindConstants(callee))?.from;
    const node = from && this.#behindConstants(from);
    const record = node && (declarationAt(this.#project, node) ?? node);
    return record && heldType(syntax, record) && this.#isBeside(record, signature) ? nameOf(syntax, record) : undefined;
  }

  /** A branch that is written as a literal is shown only if it is declared by that name. */
  #isName(node: ts.Node, read: Read | undefined): boolean {
    const { syntax, checker } = this.#project;
    if (!read || !hasLiteralKey(syntax, node)) return true;
    const properties = this.#holdersIn(checker.typeAt(read.object)).flatMap(
      (it) => checker.propertyOf(it, read.key ?? "") ?? [],
    );
    return properties.flatMap((it) => checker.declarationsOf(it)).some((it) => declaredName(syntax, it) === read.key);
  }

  #behindConstants(start: ts.Node): ts.Node {
    const { syntax } = this.#project;
    let node = start;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const isField = syntax.isPropertyAccessExpression(node) && node.expression.kind === syntax.SyntaxKind.ThisKeyword;
      const declaration = syntax.isIdentifier(node) || isField ? declarationAt(this.#project, node) : undefined;
      const next = declaration ? (isField ? valueOf(syntax, declaration) : declaration) : valueOf(syntax, node);
      if (!next) break;
      node = next;
    }
    return node;
  }

  #isBranch(node: ts.Node, read: Read | undefined, type: ts.Node, isLast: boolean): boolean {
    const { syntax, checker } = this.#project;
    if (read?.key === undefined) return isLast && this.#isTwin(node, type);
    const { key } = read;
    const holders = this.#holdersIn(checker.typeAt(read.object));
    return holders.some((holder) => {
      const property = checker.propertyOf(holder, key);
      if (!property) return false;
      const [declaration] = checker.declarationsOf(property);
      const held = declaration && this.#isBeside(declaration, type) ? heldType(syntax, declaration) : undefined;
      if (held && isLast && this.#isTwin(declaration as ts.Node, type)) return true;
      // The `query` of `db.query.users`, whose type has no name of its own.
      if (held && !isLast) return referenceOf(syntax, held) === undefined && descendants(held).some(this.#isInline);
      return !held && checker.shapeOf(holder) === "mapped" && this.#isMappedTo(holder, type, isLast);
    });
  }

  readonly #isInline = (node: ts.Node): boolean =>
    this.#project.syntax.isTypeLiteralNode(node) || this.#project.syntax.isMappedTypeNode(node);

  readonly #holdersIn = memoize((type: Type): readonly Type[] => {
    const { checker } = this.#project;
    const shape = checker.shapeOf(type);
    if (shape === "union" || shape === "intersection") return checker.partsOf(type).flatMap(this.#holdersIn);
    return shape === "other" || shape === "any" ? [] : [type];
  });

  /** The library makes a branch of each key. A mapped type that only passes instances through makes none. */
  #isMappedTo(holder: Type, type: ts.Node, isLast: boolean): boolean {
    const { syntax, checker } = this.#project;
    const binding = checker.bindingOf(holder);
    const [mapped] = binding ? checker.declarationsOf(binding) : [];
    if (!mapped || !syntax.isMappedTypeNode(mapped) || this.#locations.of(mapped).isDefaultLibrary) return false;
    if (!this.#locations.of(mapped).package && !this.#isBeside(mapped, type)) return false;
    const template = referenceOf(syntax, mapped.type);
    if (!isLast || (template && template.text === nameOf(syntax, type))) return true;
    const passesThrough = mapped.type !== undefined && syntax.isIndexedAccessTypeNode(mapped.type);
    return (
      this.#isBeside(mapped, type) &&
      !isOfClass(this.#project, type) &&
      !(passesThrough && syntax.isInterfaceDeclaration(type))
    );
  }

  /** `user: Table<User>` beside `post: Table<Post>`, where nothing but such properties has a `Table`. */
  #isTwin(holder: ts.Node, type: ts.Node): boolean {
    const { syntax } = this.#project;
    const name = referenceOf(syntax, heldType(syntax, holder))?.text;
    if (name === undefined || name !== nameOf(syntax, type) || !this.#isBeside(holder, type)) return false;
    const scopeOf = (node: ts.Node): ts.Node => (syntax.isVariableDeclaration(node) ? node.parent.parent : node).parent;
    const uses = this.#typeReferencesIn(holder.getSourceFile()).get(name) ?? [];
    return (
      uses.every((use) => heldType(syntax, use.parent) === use) &&
      uses.some(({ parent }) => parent !== holder && scopeOf(parent) === scopeOf(holder))
    );
  }

  readonly #typeReferencesIn = memoize((file: ts.SourceFile) => {
    const { syntax } = this.#project;
    return groupBy(descendants(file), (node) => referenceOf(syntax, node)?.text);
  });

  /** In the same package, or for the project's own code the same file. */
  #isBeside(node: ts.Node, type: ts.Node): boolean {
    const [a, b] = [this.#locations.of(node), this.#locations.of(type)];
    if (a.isDefaultLibrary || a.blockName !== b.blockName) return false;
    return a.package ? a.package.id === b.package?.id : a.file === b.file;
  }
}
