// What a bundler's name for a module says about it.
import path from "node:path";
import { isFile, isInstalled, toSlashes } from "../shared/paths.js";

/** Scripts, and the formats that have scripts inside them. A query may follow. */
export const CODE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)(?:$|[?#])/;

/** `import text from "./main.ts?raw"` asks for the file as data. */
const AS_DATA = /[?&](?:raw|url)(?:&|$)/;

/** `Bed.vue?vue&type=style` is one block of a file that has been seen whole. */
const BLOCK = /\.(?:vue|svelte|astro)\?/;

/** For `./job.ts?worker`, Vite loads a few lines that start the worker. The file itself comes under another query. */
export const WORKER_STARTER = /[?&](?:shared)?worker(?:&|$)/;

/** The user's file that holds a module's code. None for an asset, a library, or what a plugin has made up. */
export function userFileOf(id: string): string | undefined {
  if (!CODE.test(id) || id.includes("\0") || !path.isAbsolute(id) || AS_DATA.test(id) || BLOCK.test(id))
    return undefined;
  // `#` starts a fragment, unless it is in the name of a file or folder.
  const fileName = [id, id.replace(/\?.*/, ""), id.replace(/[?#][^/\\]*$/, "")].map(toSlashes).find(isFile);
  return fileName === undefined || isInstalled(fileName) ? undefined : fileName;
}

/** Editors and bundlers differ on whether they keep the byte order mark. The compiler drops it. */
export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}
