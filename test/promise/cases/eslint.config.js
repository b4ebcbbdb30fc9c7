// These files are odd on purpose.
export default [{ ignores: ["**/*.ts"] }];
