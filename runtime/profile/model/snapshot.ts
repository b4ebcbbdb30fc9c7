// A profile as it is stored. Versions 1 and 2 hold only its `functions`.
import { readBoolean, readChoice, readInteger, readList, readObject } from "../../aspects/timing/fields.js";
import { mismatch, readString, readTime } from "../../aspects/timing/fields.js";
import { FORMAT, readSnapshot } from "../../aspects/timing/snapshot.js";
import type { Account, Amount, CallNode, Interval, LineTime, Profile, Root, SampleTotals, Thread } from "./profile.js";
import { EMPTY_PROFILE, NODE_KINDS, ROOT_KINDS } from "./profile.js";

/** Recording stays well below this. */
const DEEPEST = 500;

export function toProfileSnapshot(profile: Profile): object {
  return { format: FORMAT, version: 3, ...profile };
}

/** Checks a snapshot of any version, and returns a copy of what it holds. */
export function readProfile(snapshot: unknown): Profile {
  const functions = readSnapshot(snapshot);
  const fields = readObject(snapshot, "the snapshot");
  if (fields.version !== 3) return { ...EMPTY_PROFILE, functions };
  return {
    functions,
    partlyCounted: readList(fields.partlyCounted, "partlyCounted", readString),
    unfinished: readList(fields.unfinished, "unfinished", readAmount),
    threads: readList(fields.threads, "threads", readThread),
    roots: readList(fields.roots, "roots", readRoot),
    lacks: readList(fields.lacks, "lacks", readString),
  };
}

function readThread(value: unknown, path: string): Thread {
  const fields = readObject(value, path);
  return {
    name: readString(fields.name, `${path}.name`),
    folder: readString(fields.folder, `${path}.folder`),
    isFirst: readBoolean(fields.isFirst, `${path}.isFirst`),
    started: readTime(fields.started, `${path}.started`),
    wall: readTime(fields.wall, `${path}.wall`),
    account: readAccount(fields.account, `${path}.account`),
    pauses: readList(fields.pauses, `${path}.pauses`, readInterval),
    sources: readList(fields.sources ?? [], `${path}.sources`, (item, place) =>
      readTuple(item, place, "file, digest", [readString, readString]),
    ),
    samples: readSamples(fields.samples ?? { frames: [], stacks: [] }, `${path}.samples`),
  };
}

function readSamples(value: unknown, path: string): SampleTotals {
  const fields = readObject(value, path);
  const frames = readList(fields.frames, `${path}.frames`, (item, place) =>
    readTuple(item, place, "name, file, line, column", [readString, readString, readCount, readCount]),
  );
  let index = 0;
  const readParent: Reader<number> = (item, place) => readInteger(item, place, -1, index++ - 1);
  const readFrame: Reader<number> = (item, place) => readInteger(item, place, 0, frames.length - 1);
  const readLines: Reader<LineTime[]> = (lines, place) =>
    readList(lines, place, (item, at) => readTuple(item, at, "line, time", [readCount, readTime]));
  const stacks = readList(fields.stacks, `${path}.stacks`, (item, place) =>
    readTuple(item, place, "parent, frame, time, lines", [readParent, readFrame, readTime, readLines]),
  );
  return { frames, stacks };
}

function readAccount(value: unknown, path: string): Account {
  const fields = readObject(value, path);
  const time = (name: keyof Account): number => readTime(fields[name], `${path}.${name}`);
  return {
    waiting: time("waiting"),
    idle: time("idle"),
    loading: readList(fields.loading, `${path}.loading`, readAmount),
    libraries: readList(fields.libraries, `${path}.libraries`, readAmount),
    own: time("own"),
    overhead: time("overhead"),
    unexplained: time("unexplained"),
  };
}

function readRoot(value: unknown, path: string): Root {
  const fields = readObject(value, path);
  return {
    kind: readChoice(fields.kind, `${path}.kind`, ROOT_KINDS),
    name: readString(fields.name, `${path}.name`),
    count: readInteger(fields.count, `${path}.count`, 1),
    duration: readTime(fields.duration, `${path}.duration`),
    total: readTime(fields.total, `${path}.total`),
    children: readChildren(fields.children, path, 0),
  };
}

function readChildren(value: unknown, path: string, depth: number): CallNode[] {
  if (depth > DEEPEST) throw mismatch("the tree", `at most ${DEEPEST} deep`, depth);
  return readList(value, `${path}.children`, (child, place) => readNode(child, place, depth));
}

function readNode(value: unknown, path: string, depth: number): CallNode {
  const fields = readObject(value, path);
  const text = (name: keyof CallNode): string => readString(fields[name], `${path}.${name}`);
  const time = (name: keyof CallNode): number => readTime(fields[name], `${path}.${name}`);
  const count = (name: keyof CallNode): number => readCount(fields[name], `${path}.${name}`);
  return {
    kind: readChoice(fields.kind, `${path}.kind`, NODE_KINDS),
    text: text("text"),
    file: text("file"),
    line: count("line"),
    function: text("function"),
    callee: text("callee"),
    calls: count("calls"),
    total: time("total"),
    waiting: time("waiting"),
    overlap: time("overlap"),
    running: time("running"),
    heldRequests: time("heldRequests"),
    longestBlock: time("longestBlock"),
    inARow: count("inARow"),
    rounds: count("rounds"),
    isPartlyCounted: readBoolean(fields.isPartlyCounted, `${path}.isPartlyCounted`),
    children: readChildren(fields.children, path, depth + 1),
  };
}

function readAmount(value: unknown, path: string): Amount {
  return readTuple(value, path, "name, amount", [readString, readTime]);
}

function readInterval(value: unknown, path: string): Interval {
  return readTuple(value, path, "from, to", [readTime, readTime]);
}

function readCount(value: unknown, path: string): number {
  return readInteger(value, path, 0);
}

type Reader<Value> = (value: unknown, path: string) => Value;

function readTuple<Items extends unknown[]>(
  value: unknown,
  path: string,
  names: string,
  readers: [...{ [Index in keyof Items]: Reader<Items[Index]> }],
): Items {
  if (!Array.isArray(value) || value.length !== readers.length) throw mismatch(path, `[${names}]`, value);
  return readers.map((read: Reader<unknown>, index) => read(value[index], `${path}[${index}]`)) as Items;
}
