import { readFileSync } from "node:fs";

export function packageName(): string {
  return (JSON.parse(readFileSync("package.json", "utf8")) as { name: string }).name;
}
