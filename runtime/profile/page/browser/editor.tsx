import type { VNode } from "preact";
import { usePreference } from "./preference.js";

type Link = (path: string, line: number) => string;

const byPath =
  (scheme: string): Link =>
  (path, line) =>
    `${scheme}://file/${path.replace(/^\//, "").split(/[/\\]/).map(escape).join("/")}:${line}`;

const EDITORS = new Map<string, Link>([
  ["VS Code", byPath("vscode")],
  ["Cursor", byPath("cursor")],
  ["Zed", byPath("zed")],
  ["WebStorm", (path, line) => `webstorm://open?file=${escape(path)}&line=${line}`],
]);

export function EditorLink({ path, line }: { path: string; line: number }): VNode {
  const [chosen = "", choose] = usePreference("editor");
  const editor = EDITORS.has(chosen) ? chosen : "VS Code";
  return (
    <span class="editor">
      <a href={EDITORS.get(editor)?.(path, line || 1)}>Open in {editor}</a>
      <select aria-label="Editor" value={editor} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {Array.from(EDITORS.keys(), (name) => (
          <option>{name}</option>
        ))}
      </select>
    </span>
  );
}

/** The colon of a drive stays. Half a character cannot be escaped. */
function escape(text: string): string {
  return /^\w:$/.test(text) ? text : encodeURIComponent(text.replace(/\p{Surrogate}/gu, ""));
}
