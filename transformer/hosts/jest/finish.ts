// What Jest needs done to a file once it is JavaScript.
import { loadOnce } from "./aspect-once.js";
import { spareFromAutomock } from "./automock.js";
import { countCoverage, runBabel, type MappedCode } from "./babel.js";
import { hideGuards } from "./coverage.js";
import { hoistMocks, mayNeedHoisting } from "./hoist.js";
import type { JestModule } from "./module-compiler.js";
import type { Request } from "./request.js";

export function finish({ script, isAspect, header }: JestModule, fileName: string, request: Request): MappedCode {
  const mayAutomock = !request.supportsStaticESM && (request.config.automock || script.code.includes("enableAutomock"));
  const { code, map } = runBabel(script, fileName, [
    ...(request.instrument ? [hideGuards, countCoverage(script, request.config.rootDir)] : []),
    ...(mayNeedHoisting(script.code) ? [hoistMocks] : []),
    ...(mayAutomock && header.length > 0 ? [spareFromAutomock(header)] : []),
    ...(isAspect && !request.supportsStaticESM ? [loadOnce(fileName)] : []),
  ]);
  // Jest reads the map beside the code, and a debugger the one inside it.
  const inline = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  return { code: `${code}\n${inline}`, map };
}
