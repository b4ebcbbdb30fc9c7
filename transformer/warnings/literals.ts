// The value of an expression, where the source spells it out.
import type ts from "typescript";
import type { Project } from "../compiler/project.js";
import { descendants, isAccess, isConst, isText, nameOf, type Syntax, unwrap } from "../compiler/syntax.js";
import { isRecord } from "../options/options.js";
import { isAssignment } from "../select/results/references.js";

export type Literal = string | readonly Literal[] | { readonly [key: string]: Literal };

/** Constants can be defined by one another in a circle. */
const DEEPEST = 20;

/** Reads strings, lists and objects, through constants. Returns nothing if a part is known only at run time. */
export function readLiteral(project: Project, expression: ts.Expression, depth = 0): Literal | undefined {
  const { syntax, checker } = project;
  const node = unwrap(syntax, expression);
  const read = (part: ts.Expression): Literal | undefined =>
    depth < DEEPEST ? readLiteral(project, part, depth + 1) : undefined;

  if (isText(syntax, node)) return node.text;
  if (syntax.isArrayLiteralExpression(node)) {
    const items = [...node.elements].flatMap((it) => (syntax.isSpreadElement(it) ? read(it.expression) : [read(it)]));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (syntax.isObjectLiteralExpression(node)) {
    const fields = [...node.properties].flatMap((property) => fieldsOf(syntax, property, read) ?? [undefined]);
    return fields.every((field) => field !== undefined) ? Object.fromEntries(fields) : undefined;
  }
  if (!syntax.isIdentifier(node) && !isAccess(syntax, node)) return undefined;

  const held = syntax.isIdentifier(node) ? readConstant(project, node, read) : readField(syntax, node, read);
  if (held !== undefined) return held;
  // The member of an enum, or a constant in a declaration file.
  const key = checker.keyOf(checker.typeAt(node));
  return typeof key === "string" ? key : undefined;
}

type Read = (expression: ts.Expression) => Literal | undefined;

function fieldsOf(syntax: Syntax, property: ts.ObjectLiteralElementLike, read: Read): [string, Literal][] | undefined {
  if (syntax.isSpreadAssignment(property)) {
    const spread = read(property.expression);
    return isRecord(spread) ? Object.entries(spread) : undefined;
  }
  const name = nameOf(syntax, property);
  const value = syntax.isPropertyAssignment(property)
    ? read(property.initializer)
    : syntax.isShorthandPropertyAssignment(property)
      ? read(property.name)
      : undefined;
  return name === undefined || value === undefined ? undefined : [[name, value]];
}

function readField(syntax: Syntax, access: ts.AccessExpression, read: Read): Literal | undefined {
  const [holder, name] = [read(access.expression), nameOf(syntax, access)];
  return isRecord(holder) && name !== undefined && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

function readConstant(project: Project, name: ts.Identifier, read: Read): Literal | undefined {
  const { syntax, checker } = project;
  const binding = checker.bindingAt(
    syntax.isShorthandPropertyAssignment(name.parent) ? declaredName(syntax, name) : name,
  );
  const declaration =
    binding && checker.declarationsOf(checker.followAlias(binding)).find(syntax.isVariableDeclaration);
  if (!declaration?.initializer || !isConst(syntax, declaration)) return undefined;

  const value = read(declaration.initializer);
  return typeof value === "object" && [name, declaration.name].some((it) => isChanged(syntax, it)) ? undefined : value;
}

/** In `{ member }` the checker sees the property. The variable is found by its name, if the file has only one such. */
function declaredName(syntax: Syntax, shorthand: ts.Identifier): ts.Identifier {
  const { BindingElement, ImportSpecifier, Parameter, VariableDeclaration } = syntax.SyntaxKind;
  const [only, another] = namesakesOf(syntax, shorthand).filter(
    (it) =>
      [BindingElement, ImportSpecifier, Parameter, VariableDeclaration].includes(it.parent.kind) &&
      (it.parent as ts.NamedDeclaration).name === it,
  );
  return only && !another ? only : shorthand;
}

// `selector.module = name`, `members.push(name)`
function isChanged(syntax: Syntax, name: ts.BindingName): boolean {
  return namesakesOf(syntax, name).some((namesake) => {
    let access: ts.Node = namesake;
    while (isAccess(syntax, access.parent) && access.parent.expression === access) access = access.parent;
    if (access === namesake) return false;
    const { parent } = access;
    if (syntax.isBinaryExpression(parent)) return parent.left === access && isAssignment(syntax, parent);
    return syntax.isDeleteExpression(parent) || (syntax.isCallExpression(parent) && parent.expression === access);
  });
}

function namesakesOf(syntax: Syntax, name: ts.BindingName): ts.Identifier[] {
  const text = name.getText();
  return descendants(name.getSourceFile())
    .filter(syntax.isIdentifier)
    .filter((it) => it.text === text);
}
