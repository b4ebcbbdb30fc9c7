import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { oneWayImports } from "./scripts/lint/imports.js";

/** Each may import only those before it. Folders that share a row may not import each other. */
const IMPORT_ORDER = [
  "runtime/dispatch",
  "runtime/advice",
  "runtime/objects",
  "runtime/compatibility",
  "runtime/index.ts",
  "runtime/aspects",
  "runtime/profile",

  "transformer/shared",
  "transformer/options",
  "transformer/compiler",
  "transformer/select/ownership",
  "transformer/select/rules",
  "transformer/select/callees",
  "transformer/select/names",
  "transformer/select/matching",
  "transformer/select/results",
  "transformer/select/plan",
  "transformer/lower",
  "transformer/print",
  "transformer/warnings",
  "transformer/weave",
  "transformer/cache",
  "transformer/workspace",
  "transformer/modules",
  ["tsc", "bundlers", "node", "next", "jest", "bun"].map((host) => `transformer/hosts/${host}`),
  // These two start another host.
  ["transformer/hosts/nest", "transformer/hosts/cli"],
  "transformer/index.ts",
];

export default defineConfig(
  // The runtimes of earlier releases are build output too, and are never edited.
  globalIgnores(["**/dist/", "test/fixtures/runtimes/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,mts,cts,tsx}"], extends: [typescript.configs.recommended] },
  {
    files: ["runtime/**/*.{ts,tsx}", "transformer/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked, oneWayImports(import.meta.dirname, IMPORT_ORDER)],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    // Hosts hand over their own compiler: a second copy would rewrite nothing.
    files: ["transformer/**/*.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group: ["typescript", "typescript-7", "typescript-7/*"], allowTypeImports: true }] },
      ],
    },
  },
  {
    // Fixtures stand for other people's code, odd corners included.
    files: ["test/fixtures/**"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "no-empty": "off", "no-unused-private-class-members": "off" },
  },
);
