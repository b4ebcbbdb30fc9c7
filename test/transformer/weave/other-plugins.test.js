// Beside a transformer of any shape, each order gives the right program, or stops and names the order that does.
import test from "ava";
import { expectSuccess, Project } from "../../support/project.js";

const ASPECTS = `
import { advise } from "ts-around";
declare function fold(): string;
advise("garden", { before: ({ site }) => console.log("advice:", site.label) });`;

const OURS = { transform: "ts-around/transformer", wrap: ["garden"], aspects: ["./src/aspects.ts"] };
const OTHER = { transform: "./other.cjs" };

/** `change` is an expression of `node`, which gives another node or nothing. */
const pluginOf = (change) => `module.exports = (program, _, { ts }) => (context) => (file) => {
  const [checker, { factory }] = [program.getTypeChecker(), context];
  const calls = (node, name) => ts.isCallExpression(node) && node.expression.text === name;
  const visit = (node) => (${change}) || ts.visitEachChild(node, visit, context);
  return ts.visitNode(file, visit);
};`;

function createProject(plugins, change, code, files) {
  return new Project({
    compilerOptions: { plugins },
    files: {
      "other.cjs": pluginOf(change),
      "src/aspects.ts": ASPECTS,
      "src/main.ts": `import { same, sum } from "garden";\ndeclare function typeOf(value: unknown): string;\n${code}`,
      ...files,
    },
  });
}

test("a later plugin gets the calls that it replaces, and the types of those that it asks about", async (t) => {
  const project = createProject(
    [OURS, OTHER],
    `calls(node, "same") || calls(node, "fold") ? factory.createStringLiteral("folded")
      : calls(node, "typeOf") && factory.createArrayLiteralExpression([node.arguments[0],
        factory.createStringLiteral(checker.typeToString(checker.getTypeAtLocation(node.arguments[0])))])`,
    "console.log(same(1), String(typeOf(sum(1, 2))));",
    { "src/aspects.ts": `${ASPECTS}\nconsole.log(fold());` },
  );
  t.is(
    expectSuccess(await project.build()).output,
    "src/main.ts:3:13: ts-around: warning: another plugin replaces this call of same, so it is not woven. " +
      "Select less, or mark it with // @nowrap.\n",
  );
  t.deepEqual(await project.run("dist/main.js"), ["folded", "advice: garden.sum", "folded 3,number"]);
});

test("plugins on both sides that care for no call do their work once, even if it differs each time", async (t) => {
  const comment = (text) => `ts.isFunctionDeclaration(node) && node.name.text === "bake"
    && void ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, "${text}")`;
  const project = createProject(
    [{ transform: "./earlier.cjs" }, OURS, OTHER],
    `(${comment("later")}) || (ts.isStringLiteral(node) && node.text === "ID" && factory.createStringLiteral("id" + Math.random()))`,
    'function bake() {}\nconsole.log(same("ID").slice(0, 2));',
    { "earlier.cjs": pluginOf(comment("earlier")) },
  );
  t.deepEqual(await project.buildAndRun(), ["advice: garden.same", "id"]);
  t.deepEqual(project.read("dist/main.js").match(/\/\*\w+\*\//g), ["/*earlier*/", "/*later*/"]);
});

const ONLY_BEFORE = {
  "changes the arguments of a call": [
    `calls(node, "sum") && factory.updateCallExpression(node, node.expression, undefined,
      [node.arguments[0], factory.createNumericLiteral(40)])`,
    /would give other code for this file once it is woven/,
  ],
  "reads the text of every call": [
    `ts.isCallExpression(node) && node.getText().startsWith("console.log(sum") && factory.updateCallExpression(
      node, node.expression, undefined, [factory.createAdd(node.arguments[0], factory.createNumericLiteral(38))])`,
    /fails on this file once it is woven, with ".+"/,
  ],
};

for (const [shape, [change, problem]] of Object.entries(ONLY_BEFORE)) {
  test(`a plugin that ${shape} stops the build, until it is listed as the message says`, async (t) => {
    const code = "console.log(sum(2, 2));";
    const wrong = createProject([OURS, OTHER], change, code);
    const { status, output } = await wrong.build();
    t.not(status, 0);
    t.regex(output, problem);
    t.regex(output, /^src\/\w+\.ts: ts-around: the plugin "\.\/other\.cjs" .* List ts-around after it in [\w.]+\n$/);
    t.false(wrong.has("dist/main.js"));

    t.deepEqual(await createProject([OTHER, OURS], change, code).buildAndRun(), ["advice: garden.sum", "42"]);
  });
}
