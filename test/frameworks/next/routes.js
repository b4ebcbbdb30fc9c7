// One call of the library in each kind of file that Next compiles in a way of its own.
import { openPage } from "./app.js";

/** React's and Next's own calls too, of which some must stay as they are written. */
export const WRAP_ALL = { wrap: ["*"] };

export const ROUTES = {
  "app/page.tsx": `import { prune } from "@/lib/tools";
import { harvest } from "./actions";
import dynamic from "next/dynamic";
import localFont from "next/font/local";

const Counter = dynamic(() => import("./counter").then((module) => module.Counter));
const font = localFont({ src: "./font.woff2", adjustFontFallback: false });

export const metadata = { title: "Garden" };

export default function Home() {
  const crop = "peas";
  async function inline() {
    "use server";
    const garden = await import("garden");
    return garden.same(crop);
  }
  return (
    <main className={font.className}>
      <p id="server">{prune()}</p>
      <Counter actions={[harvest, inline]} />
    </main>
  );
}`,
  // Next complains that it cannot measure this font, and goes on.
  "app/font.woff2": "",
  "lib/tools.ts": `export { prune } from "garden";`,
  "app/actions.ts": `"use server";
import * as garden from "garden";

export async function harvest() {
  return garden.same("beans");
}`,
  "app/counter.tsx": `"use client";
import { sum } from "garden";
import { useEffect, useState } from "react";

export function Counter({ actions }: { actions: (() => Promise<string>)[] }) {
  const [results, setResults] = useState<unknown[]>();
  const [isLive, setLive] = useState(false);
  useEffect(() => setLive(true), []);
  const act = async () => setResults([sum(3, 4), ...(await Promise.all(actions.map((action) => action())))]);
  return (
    <>
      <button disabled={!isLive} onClick={act}>{sum(1, 2)}</button>
      {results && <output>{results.join(" ")}</output>}
    </>
  );
}`,
  "app/api/[crop]/route.ts": `import { same } from "garden";

export async function GET(_request: Request, { params }: { params: Promise<{ crop: string }> }) {
  return new Response(same((await params).crop));
}`,
  "app/edge/route.ts": `import { same } from "garden";

export const runtime = "edge";
export const GET = () => new Response(same(String(process.env.NEXT_RUNTIME)));`,
  "pages/old.tsx": `import { same } from "garden";

export const getServerSideProps = async () => ({ props: { crop: same("kale") } });
export default ({ crop }: { crop: string }) => <p>{crop}</p>;`,
  "proxy.ts": `import { same } from "garden";

export const config = { matcher: "/gate" };
export const proxy = () => new Response(same("gate"));`,
};

export async function checkRoutes(t, server) {
  t.is(await server.get("/api/leeks"), "garden.same(leeks)");
  t.is(await server.get("/edge"), "garden.same(edge)");
  t.is(await server.get("/gate"), "garden.same(gate)");
  t.regex(await server.get("/old"), /<p>garden\.same\(kale\)<\/p>/);
  t.regex(await server.get("/"), /<button disabled="">garden\.sum\(3\)<\/button>/);

  const page = await openPage(t, server.url);
  t.is(await page.locator("#server").textContent(), "garden.prune(pruned)");
  await page.locator("main button").click();
  t.is(await page.locator("output").textContent(), "garden.sum(7) garden.same(beans) garden.same(peas)");
  t.is(await page.locator("main button").textContent(), "garden.sum(3)");
  return page;
}
