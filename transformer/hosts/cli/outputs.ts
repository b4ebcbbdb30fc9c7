// The files that `run` and `report` write beside their text: the page, and the samples.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { oneLine } from "../../../runtime/aspects/text.js";
import { fs } from "../../../runtime/profile/host/node.js";
import { setOutputWriter } from "../../../runtime/profile/host/outputs.js";
import { styleFor } from "../../../runtime/profile/host/terminal.js";
import type { Profile } from "../../../runtime/profile/model/profile.js";
import { PAGE_START, type PageOptions, toHtml, toPageData } from "../../../runtime/profile/page/page.js";
import { hasSamples, toCpuProfile } from "../../../runtime/profile/render/cpuprofile.js";
import { plural } from "../../../runtime/profile/render/style.js";
import { Mistake } from "../../shared/mistake.js";

const STDOUT = 1;
/** The script may change the working folder. */
const STARTED_IN = process.cwd();
const BUNDLED_PAGE = path.join(__dirname, "../../../../page");

export type Contents = Pick<PageOptions, "subject" | "remarks" | "comparison"> & { readonly profile: Profile };

/** Returns the line that says what it has written. */
type Output = (contents: Contents) => string;

interface Format {
  readonly name: string;
  readonly extension: string;
  /** What tells a file that an earlier run has written. */
  readonly start: string;
  readonly render: (contents: Contents) => { text: string; remark: string };
}

const FORMATS = {
  html: { name: "Page", extension: ".html", start: PAGE_START, render: renderPage },
  cpuprofile: { name: "Samples", extension: ".cpuprofile", start: '{"nodes":', render: renderSamples },
} satisfies Record<string, Format>;

type OutputFiles = Partial<Record<keyof typeof FORMATS, string>>;

/** For `run`. A file that fails after all is a line below the profile, as the exit code is the script's. */
export function writeAtEnd(files: OutputFiles): void {
  const outputs = prepareOutputs(files);
  setOutputWriter((profile, subject) =>
    outputs.map((write) => {
      try {
        return write({ profile, subject, remarks: [], comparison: undefined });
      } catch (error) {
        return (error as Error).message;
      }
    }),
  );
}

/** Throws a `Mistake` now for a file that could not be written later. */
export function prepareOutputs(files: OutputFiles): Output[] {
  return (["html", "cpuprofile"] as const).flatMap((flag) => {
    const [given, format] = [files[flag], FORMATS[flag]];
    if (given === undefined) return [];
    const file = path.resolve(given);
    const writing = <Result>(task: () => Result): Result => {
      try {
        return task();
      } catch (error) {
        throw new Mistake(oneLine(given), oneLine(`--${flag}: ${explain(error as Error, given)}`));
      }
    };
    writing(() => checkWritable(given, format));
    return (contents: Contents) =>
      writing(() => {
        const { text, remark } = format.render(contents);
        fs.writeFileSync(file, text);
        return `${format.name} written to ${oneLine(given)}. ${remark}`;
      });
  });
}

function checkWritable(file: string, { extension, start }: Format): void {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  if (found?.isDirectory()) throw new Error(`this is a folder. Name a file, such as profile${extension}.`);
  // To open a pipe would wait for its reader.
  if (found && !found.isFile()) return fs.accessSync(file, fs.constants.W_OK);
  // `report --html before.json` must not cost a snapshot, nor `run --html main.ts input.js` a script.
  const isOurs = path.extname(file).toLowerCase() === extension || !found?.size;
  if (!isOurs && !fs.readFileSync(file, "utf8").startsWith(start)) {
    throw new Error(`this would write over a file of another kind. Name one such as profile${extension}.`);
  }
  fs.appendFileSync(file, "");
  if (!found) fs.rmSync(fs.realpathSync(file));
}

function explain({ code, message }: NodeJS.ErrnoException, file: string): string {
  if (code === "ENOENT" || code === "ENOTDIR") return `there is no folder ${path.dirname(file)}. Create it first.`;
  return code ? `it cannot be written: ${message}` : message;
}

function renderPage({ profile, ...options }: Contents): ReturnType<Format["render"]> {
  const data = toPageData(profile, { ...styleFor(STDOUT, profile, true, STARTED_IN), ...options });
  const read = (name: string): string => fs.readFileSync(path.join(BUNDLED_PAGE, name), "utf8");
  const held = data.files.filter(({ source }) => source !== undefined).length;
  const lacking = data.files.length - held;
  return {
    text: toHtml(data, { script: read("page.js"), style: read("page.css") }),
    remark:
      (held > 0 ? `It holds the source of ${plural(held, "file")}` : "It holds no source") +
      (lacking > 0 ? `, and says why it lacks that of ${plural(lacking, "file")}.` : "."),
  };
}

function renderSamples({ profile: { threads } }: Contents): ReturnType<Format["render"]> {
  if (!hasSamples(threads)) throw new Error("this profile has no samples. Record one with `ts-around run` on Node.");
  const toUrl = (file: string): string => (path.isAbsolute(file) ? pathToFileURL(file).href : file);
  return { text: JSON.stringify(toCpuProfile(threads, toUrl)), remark: "DevTools and speedscope open them." };
}
