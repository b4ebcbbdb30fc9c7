import { once } from "node:events";
import fs from "node:fs"; // @wrap
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { missingFile, slowToRead, slowToWrite } from "./support/fifo.js";
import { idle, runScenarios } from "./support/scenarios.js";

const codeOf = (error: unknown): unknown => (error as NodeJS.ErrnoException).code;

await runScenarios({
  "a callback, without its body": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        fs.readFile(slowToRead("tea"), "utf8", (...results) => resolve(idle().then(() => results)));
      }),
  },
  "a callback with an error": {
    pieces: 0,
    errors: 1,
    run: () => new Promise((resolve) => fs.readFile(missingFile, resolve)).then(codeOf),
  },
  "a callback in a callback": {
    pieces: 2,
    run: () =>
      new Promise((resolve) => {
        fs.readFile(slowToRead("tea"), (_error, content) => {
          const { file, received } = slowToWrite();
          fs.writeFile(file, content, () => resolve(received));
        });
      }),
  },
  "a stream, with listeners": {
    pieces: 1,
    run: () =>
      new Promise((resolve) => {
        let content = "";
        fs.createReadStream(slowToRead("tea"))
          .setEncoding("utf8")
          .on("data", (chunk) => (content += chunk))
          .on("end", () => resolve(content));
      }),
  },
  "a stream, with for await": {
    pieces: 1,
    async run() {
      let content = "";
      for await (const chunk of fs.createReadStream(slowToRead("tea"))) content += chunk;
      return content;
    },
  },
  "a stream, with toArray": { pieces: 1, run: () => fs.createReadStream(slowToRead("tea"), "utf8").toArray() },
  "a stream, read line by line": {
    pieces: 1,
    async run() {
      const lines = [];
      for await (const line of createInterface(fs.createReadStream(slowToRead("tea\ncoffee")))) lines.push(line);
      return lines;
    },
  },
  "Promise.all": {
    pieces: 2,
    lanes: 2,
    run: () => Promise.all(["tea", "coffee"].map((item) => text(fs.createReadStream(slowToRead(item))))),
  },
  "a stream that fails": { pieces: 0, errors: 1, run: () => text(fs.createReadStream(missingFile)).catch(codeOf) },
  "a write stream, in a pipeline": {
    pieces: 1,
    async run() {
      const { file, received } = slowToWrite();
      await pipeline(Readable.from(["tea", "pot"]), fs.createWriteStream(file));
      return received;
    },
  },
  "a write stream, written by hand": {
    pieces: 1,
    async run() {
      const { file, received } = slowToWrite();
      const stream = fs.createWriteStream(file);
      stream.write("tea");
      await once(stream.end("pot"), "close");
      return received;
    },
  },
  "a write stream, written with a callback": {
    pieces: 1,
    run() {
      const { file, received } = slowToWrite();
      const stream = fs.createWriteStream(file);
      stream.write("tea", (error) => stream.end(error ? "" : "pot"));
      return received;
    },
  },
});
