import { advise } from "ts-around";

// The driver of this program's database is node:fs.
advise(
  { module: "node:fs", within: "!src/db" },
  {
    before({ site }) {
      throw new Error(`${site.file}:${site.line} calls ${site.label}, but only src/db/ may call the driver`);
    },
  },
);
