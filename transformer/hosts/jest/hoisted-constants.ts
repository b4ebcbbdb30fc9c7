// A factory can run during the imports, when a `const prices = { tea: 3 }` below them would not be set yet. As in
// babel-plugin-jest-hoist, a constant moves up with the mock if working out its value does nothing else.
import type { NodePath, types } from "@babel/core";

type Block = NodePath<types.Block>;
type Binding = NonNullable<ReturnType<Block["scope"]["getBinding"]>>;
type Constant = NodePath<types.VariableDeclarator>;

/** Removes the constants that the calls need from the block, and returns their declarations in the order of the source. */
export function takeConstants(block: Block, calls: readonly NodePath[]): types.Statement[] {
  const bindings = Object.values(block.scope.bindings);
  const movable = findMovable(block, bindings);
  const needed = new Set(calls);
  for (const reader of needed) {
    for (const [binding, constant] of movable) {
      if (binding.referencePaths.some((it) => it.isDescendant(reader))) needed.add(constant);
    }
  }

  const taken = [...movable.values()].filter((constant) => needed.has(constant));
  return taken.map(({ node, parent }) => {
    const declaration = parent as types.VariableDeclaration;
    declaration.declarations = declaration.declarations.filter((it) => it !== node);
    if (declaration.declarations.length === 0) block.node.body = block.node.body.filter((it) => it !== declaration);
    return { ...declaration, declarations: [node] };
  });
}

function findMovable(block: Block, bindings: readonly Binding[]): Map<Binding, Constant> {
  const movable = new Map<Binding, Constant>();
  const constants = block.get("body").flatMap((it) => (it.isVariableDeclaration() ? it.get("declarations") : []));
  for (const constant of constants) {
    const binding = bindings.find(({ identifier }) => identifier === constant.node.id);
    if (!binding?.constant || !isPure(constant)) continue;
    const isReadAtOnce = (it: NodePath): boolean =>
      it.isDescendant(constant) && it.getFunctionParent() === constant.getFunctionParent();
    const unset = bindings.filter((it) => it.kind !== "hoisted" && it.kind !== "param" && !movable.has(it));
    if (!unset.some(({ referencePaths }) => referencePaths.some(isReadAtOnce))) movable.set(binding, constant);
  }
  return movable;
}

function isPure(constant: Constant): boolean {
  const init = constant.get("init");
  // Coverage makes `(counter++, value)` of it.
  const [counter, counted] = init.isSequenceExpression() ? init.get("expressions") : [];
  const value = counter?.isUpdateExpression() && !counter.node.loc && counted ? counted : init;
  return value.isExpression() && (constant.scope.isPure(value.node, true) || value.evaluate().confident);
}
