// `jest.mock` must run before the imports above it. Babel's own plugin would refuse a factory with a woven call in it,
// and does not know `@jest/globals` once the compiler has made a `require` of it.
import type { NodePath, PluginObj, types } from "@babel/core";
import type { Babel } from "./babel.js";
import { takeConstants } from "./hoisted-constants.js";

const HOISTED = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
const MENTION = new RegExp(`\\.\\s*(?:${HOISTED.join("|")})\\s*\\(`);
const GLOBALS = "@jest/globals";

export function mayNeedHoisting(code: string): boolean {
  return code.includes("jest") && MENTION.test(code);
}

export function hoistMocks({ template }: Babel): PluginObj {
  function hoist(block: NodePath<types.Block>): void {
    const calls: NodePath<types.Statement>[] = [];
    for (const statement of block.get("body")) {
      const jest = statement.isExpressionStatement() && findJest(statement.get("expression"));
      if (!jest) continue;
      // The variable that holds the module is set further down.
      if (!jest.isIdentifier()) jest.replaceWith(template.expression.ast(`require("${GLOBALS}").jest`));
      calls.push(statement);
    }
    if (calls.length === 0) return;
    const first = new Set([...takeConstants(block, calls), ...calls.map(({ node }) => node)]);
    block.node.body = [...first, ...block.node.body.filter((statement) => !first.has(statement))];
  }
  return { visitor: { Block: { exit: hoist } } };
}

/** In `jest.mock("a").unmock("b")`, the `jest`. */
function findJest(call: NodePath): NodePath | undefined {
  if (!call.isCallExpression()) return undefined;
  const callee = call.get("callee");
  if (!callee.isMemberExpression() || !HOISTED.some((name) => callee.get("property").isIdentifier({ name }))) {
    return undefined;
  }
  const object = callee.get("object");
  return isJest(object) ? object : findJest(object);
}

function isJest(value: NodePath): boolean {
  if (value.isIdentifier({ name: "jest" })) return !value.scope.hasBinding("jest");
  if (!value.isMemberExpression() || !value.get("property").isIdentifier({ name: "jest" })) return false;
  // const globals_1 = require("@jest/globals"), or __importStar(require(…))
  const module = value.get("object");
  const declaration = module.isIdentifier() ? value.scope.getBinding(module.node.name)?.path : undefined;
  return declaration?.isVariableDeclarator() === true && declaration.getSource().includes(GLOBALS);
}
