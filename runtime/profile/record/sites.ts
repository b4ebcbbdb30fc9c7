// What the profile keeps for each site.
import { functionName, spellPlace } from "../../aspects/aspect.js";
import { apply } from "../../dispatch/built-ins.js";
import type { Runner } from "../../dispatch/registry.js";
import type { SiteFacts } from "../../dispatch/site.js";
import { hostProcess } from "../host/node.js";
import type { RecordedPlace } from "./paths.js";
import { ROUTING_MEMBER } from "./routers.js";
import type { Sources } from "./sources.js";

const { compileFunction } = hostProcess.getBuiltinModule("node:vm");

/** The script of a site's own stack frame is this and a number. */
export const SITE_SCRIPT = "ts-around:site/";
/** Where such a frame is inlined, its line is all that a sample has of it, so that is like no other. */
const FIRST_LINE = 1_000_000;

export class RecordedSite {
  readonly module: string;
  /** The user's own functions are in the tree, but only a rule puts one into the table of functions. */
  readonly isInTable: boolean;
  readonly mayDeclareRoute: boolean;
  /** A call on `any` is known to only once it has. */
  givesPromise: boolean;
  /** Its latest calls, for as long as all were synchronous. */
  batch: { calls: number; total: number } | undefined;
  /** How many of its calls are on the stack. */
  depth = 0;
  /** Once it is no longer timed: puts a stack frame around the call by which the sampler knows it. */
  stepAside: ((next: Runner) => Runner) | undefined;
  readonly #sources: Sources;
  #place: RecordedPlace | undefined;

  constructor(
    readonly facts: SiteFacts,
    sources: Sources,
  ) {
    const { site, isProfileOnly = false, use } = facts;
    this.#sources = sources;
    this.module = site.module;
    this.isInTable = !isProfileOnly || (this.#isLibrary && site.class !== "Promise" && !facts.isLoop);
    this.mayDeclareRoute = ROUTING_MEMBER.test(site.member);
    this.givesPromise = isProfileOnly && site.module !== "";
    this.batch = use === "awaited" || use === "returned" ? undefined : { calls: 0, total: 0 };
  }

  /** It is worked out during the site's first call, whose stack tells where the file is. */
  get place(): RecordedPlace {
    const { site } = this.facts;
    return (this.#place ??= {
      kind: "call",
      text: site.file === "" ? functionName(site) : site.chain,
      line: site.line,
      ...this.#sources.findCaller(site.file),
      callee: this.isInTable ? functionName(site) : "",
      handsOn: site.callee === "next",
      owner: this.#isLibrary ? packageOf(site.module) : "",
      isSynchronous: this.#isLibrary || site.module === "",
    });
  }

  get #isLibrary(): boolean {
    return this.module !== "" && !this.module.startsWith(".");
  }
}

export class Sites {
  /** The keys of `jobs[key]()` are many sites to advice, but one place. */
  readonly #byPlace = new Map<string, RecordedSite>();
  /** The packages that the user's code calls, and so knows by name. */
  readonly packages = new Set<string>();
  /** Whether the calls so far were all woven without `awaited`. */
  isNarrowed: boolean | undefined;
  readonly #aside: RecordedPlace[] = [];
  readonly #sources: Sources;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  of(facts: SiteFacts): RecordedSite {
    const { site } = facts;
    const key = `${spellPlace(site) || site.label} ${site.kind} ${site.chain}`;
    let recorded = this.#byPlace.get(key);
    if (!recorded) this.#byPlace.set(key, (recorded = new RecordedSite(facts, this.#sources)));
    this.isNarrowed = this.isNarrowed !== false && !facts.isAmongAllWaits;
    this.packages.add(packageOf(site.module));
    return recorded;
  }

  /** A sample names the function that made a call, but not the line. A frame that only this site has names both. */
  stepAside(site: RecordedSite): void {
    site.place.isPartlyCounted = true;
    const index = this.#aside.push(site.place) - 1;
    const source = "return (callee, target, args) => next(callee, target, args)";
    const enclose = compileFunction(source, ["next"], {
      filename: `${SITE_SCRIPT}${index}`,
      lineOffset: FIRST_LINE + index,
    });
    site.stepAside = (next) => apply(enclose, undefined, [next]) as Runner;
  }

  placeOfScript(url: string): RecordedPlace | undefined {
    return this.#aside[Number(url.slice(SITE_SCRIPT.length))];
  }
}

function packageOf(module: string): string {
  if (module === "globalThis" || module.startsWith("node:")) return "node";
  return module.split("/", module.startsWith("@") ? 2 : 1).join("/");
}
