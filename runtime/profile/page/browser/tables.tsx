import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Table } from "../data.js";
import { More } from "./list.js";
import type { Search } from "./search.js";

const FIRST_ROWS = 10;
const MORE_ROWS = 100;

export function Tables({ tables, search }: { tables: readonly Table[]; search: Search | undefined }): VNode {
  return (
    <>
      {tables.map((table) => (
        <Figures table={table} search={search} />
      ))}
    </>
  );
}

function Figures({ table: { title, columns, rows }, search }: { table: Table; search: Search | undefined }): VNode {
  const [count, setCount] = useState(FIRST_ROWS);
  const found = search ? rows.filter((row) => search.findsText(row.join(" "))) : rows;
  const classOf = (column: number): string | undefined => (columns[column]?.isText ? "text" : undefined);
  return (
    <section class="panel" aria-label={title} hidden={found.length === 0}>
      <header>
        <h2>{title}</h2>
      </header>
      <table class="figures">
        <thead>
          <tr>
            {columns.map(({ heading }, column) => (
              <th class={classOf(column)}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.slice(0, count).map((row) => (
            <tr>
              {row.map((cell, column) => (
                <td class={classOf(column)}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More rest={found.length - count} onClick={() => setCount(count + MORE_ROWS)} />
    </section>
  );
}
