import test from "ava";
import { BUILDERS, expectSuccess, Project } from "../../../support/project.js";

const SERVER = `
type Handler = (request: string) => void;
export interface App { (request: string): void; use(...handlers: (Handler | Handler[])[]): void }
export function createApp(): App;
export function parser(): Handler;
export function log(request: string): void;
export function mark(target: unknown, context: unknown): void;
export function off(event: string, listener: Handler): void;
export const trim: Handler;
export const Id: { (text: string): string; new (text: string): object };
`;

const PRELUDE = `import { createApp, Id, log, mark, off, parser, trim } from "server";
import { advise } from "ts-around";
declare function serve(handler: (request: string) => void): void;
declare function once<Task extends (request: string) => void>(task: Task): Task;
declare function run(task: Function): void;
const app = createApp(), parse = parser();`;

/** Whether writing the call would weave one more. */
const LINES = {
  '["a"].forEach(log);': true,
  "serve(trim);": true,
  "serve(parse);": true,
  "run(log);": true,
  "serve(once(log));": true,
  "app.use(log);": true,
  '["a"].map(Id);': true,
  "const leaves = { log }; console.log(leaves);": true,
  "const passed = log.bind(null); passed(''); export { passed };": true,

  "serve(app);": false,
  "app.use(createApp(), app);": false,
  "app.use(parse, [parse]);": false,
  "export const getApp = () => app;": false,
  "export const schema = { id: Id, app };": false,
  "console.log(log);": false,
  'advise(log, "*", {});': false,
  'off("request", log);': false,
  "export const logOnce = once(log);": false,
  "const [first] = [once(log)];": false,
  'once(log)("");': false,
  'const bound = log.bind(null); bound("");': false,
  'const tools = { log }; tools.log("");': false,
  "export class Marked { @mark method() {} }": false,
  "/* @nowrap */ serve(log);": false,
};

for (const builder of BUILDERS) {
  test(`a function that is handed on is listed only where the user can act (${builder})`, async (t) => {
    const source = [PRELUDE, ...Object.keys(LINES)].join("\n");
    const project = new Project({
      builder,
      plugin: { wrap: ["server"] },
      files: {
        "node_modules/server/package.json": { name: "server", types: "index.d.ts" },
        "node_modules/server/index.d.ts": SERVER,
        "src/main.ts": source,
      },
    });
    const { nearMisses } = JSON.parse(expectSuccess(await project.cli(["list", "--json"])).stdout);
    t.deepEqual(
      nearMisses.map(({ line }) => source.split("\n")[line - 1]),
      Object.keys(LINES).filter((line) => LINES[line]),
    );
  });
}
