import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { PageData, View } from "../data.js";
import { usePreference } from "./preference.js";

const THEMES = { "light dark": "System theme", light: "Light", dark: "Dark" };

interface Props {
  readonly data: PageData;
  readonly view: View | undefined;
  readonly onView: (view: View) => void;
  readonly onSearch: (query: string) => void;
}

export function Toolbar({ data: { subject, extent, views }, view, onView, onSearch }: Props): VNode {
  const field = useRef<HTMLInputElement>(null);
  const [theme = "light dark", setTheme] = usePreference("theme");
  useLayoutEffect(() => void (document.documentElement.style.colorScheme = theme), [theme]);
  useEffect(() => {
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === field.current) return;
      event.preventDefault();
      field.current?.select();
    });
  }, []);

  return (
    <header class="toolbar">
      <h1>ts-around profile</h1>
      <p>
        <strong>{extent}</strong> <span class="faint">{subject}</span>
      </p>
      {views.length > 1 && (
        <select aria-label="Route" onChange={({ currentTarget }) => onView(views[currentTarget.selectedIndex] as View)}>
          {views.map((it) => (
            <option selected={it === view}>{it.detail ? `${it.name} (${it.detail})` : it.name}</option>
          ))}
        </select>
      )}
      <input
        ref={field}
        type="search"
        aria-label="Search"
        aria-keyshortcuts="/"
        placeholder="Search calls and files  ( / )"
        onInput={({ currentTarget }) => onSearch(currentTarget.value)}
      />
      <select aria-label="Theme" value={theme} onChange={({ currentTarget }) => setTheme(currentTarget.value)}>
        {Object.entries(THEMES).map(([value, name]) => (
          <option value={value}>{name}</option>
        ))}
      </select>
    </header>
  );
}
