import type { VNode } from "preact";
import { formatDuration } from "../../../aspects/text.js";
import type { PageData } from "../data.js";

export function Account({ data: { account, explanations, comparison } }: { data: PageData }): VNode {
  return (
    <section class="account" aria-label="Where the time went">
      {comparison && <p class="summary">{comparison.summary.join(" ")}</p>}
      <div class="account-bar" hidden={account.length === 0}>
        {account.map(({ name, time }) => (
          <span data-part={name} title={`${name} ${formatDuration(time)}`} style={{ flexGrow: time }} />
        ))}
      </div>
      <ul class="legend">
        {account.map(({ name, time, detail }) => (
          <li>
            <i data-part={name} />
            {name} <strong>{formatDuration(time)}</strong>
            <span class="faint">{detail}</span>
          </li>
        ))}
      </ul>
      {explanations.map((sentence) => (
        <p class="faint">{sentence}</p>
      ))}
    </section>
  );
}
