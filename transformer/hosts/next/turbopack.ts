// Turbopack runs loaders in a pool of processes. They all ask the process that loaded the configuration.
import { memoize } from "../../shared/memoize.js";
import type { BundlerOptions } from "../../workspace/options.js";
import { AppSession } from "./app-session.js";
import type { Answer, LoaderOptions, Question } from "./messages.js";
import { serveOnSocket } from "./socket.js";

export interface TurbopackConfig {
  readonly rules?: Readonly<Record<string, unknown>>;
}

const SCRIPTS = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

export function withTurbopack(config: TurbopackConfig | undefined, options: BundlerOptions): TurbopackConfig {
  const sessionAt = memoize((root: string) => new AppSession(root, options));
  // Each run has another name. So Turbopack's disk cache, which knows neither options nor types, has to ask again.
  const run = serveOnSocket((question) => answerFrom(sessionAt(question.root), question));
  const loaders = [{ loader: require.resolve("./loader.js"), options: { run } satisfies LoaderOptions }];
  const rule = { condition: { not: "foreign" }, loaders };

  // Rules apply in their order, and weaving needs the file as it is on disk.
  const { [SCRIPTS]: namesake = [], ...others } = config?.rules ?? {};
  return { ...config, rules: { [SCRIPTS]: [rule, namesake].flat(), ...others } };
}

/** Under `"sideEffects": false`, Turbopack drops an import that nothing uses, and no rule can tell it not to. */
function answerFrom(session: AppSession, question: Question): Answer {
  const answer = session.answer(question);
  if (!answer.woven) return answer;
  const uses = session.aspectImportsOf(question.fileName).map((specifier, index) => {
    const name = `__aroundAspect${index}`;
    return `\nimport * as ${name} from ${JSON.stringify(specifier)}; globalThis.Reflect.ownKeys(${name});`;
  });
  return { ...answer, woven: { ...answer.woven, code: answer.woven.code + uses.join("") } };
}
