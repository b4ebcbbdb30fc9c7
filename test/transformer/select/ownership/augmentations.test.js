import { testSites } from "../../../support/tables.js";

const settings = {
  files: {
    "node_modules/server/package.json": { name: "server", types: "index.d.ts" },
    "node_modules/server/index.d.ts": `
      declare global { namespace Web { interface Request {} } }
      export interface Request extends Web.Request { read(): void }
      export interface App { listen(): void }
      export type Hook = (request: Request) => void;
      export const app: App, request: Request;`,
    "src/plugins.ts": `import type { Hook } from "server";
      declare module "server" {
        interface App { authenticate(): void; guard: Hook; audit: () => void; tokens: { sign(): void } }
      }
      declare global { namespace Web { interface Request { logIn(): void } } }`,
    "src/ambient.d.ts": `declare namespace Web { interface Request { logOut(): void } }
      declare module "bare" { export function hum(): void }`,
  },
  prelude: 'import { app, request } from "server"; import { hum } from "bare";',
};

const describe = (sites) =>
  sites.map(({ site, member }) => `${site.label}${member.modules.includes("server") ? " in server" : ""}`).join();

for (const wrap of [["server", "bare"], ["*"]]) {
  testSites(
    `what the user adds to a library is the user's, under ${wrap}`,
    { ...settings, plugin: { wrap } },
    describe,
    {
      "app.listen()": "server.App.listen in server",
      "app.authenticate()": "./src/plugins.App.authenticate in server",
      "app.guard(request)": "./src/plugins.App.guard in server",
      "app.audit()": "./src/plugins.App.audit in server",
      "app.tokens.sign()": "./src/plugins.App.tokens.sign in server",
      "request.logIn()": "./src/plugins.Request.logIn in server",
      "request.logOut()": "./src/ambient.Request.logOut in server",
      "hum()": "bare.hum",
    },
  );
}
