import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.{ts,mts,cts,tsx}"], extends: [typescript.configs.recommended] },
  {
    files: ["runtime/**/*.ts", "transformer/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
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
