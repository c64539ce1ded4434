// The pieces of which the page's sections are made.
import { formatG } from '../../base/printf.js';
import type { Chart } from './chart.js';
import { embeddedJson, type Markup, markup } from './markup.js';

const MOST_ROWS = 500;

export type TableCell = Markup | string | number | undefined;

/** A part of the page, with a line in its contents. */
export interface PageSection {
  readonly title: string;
  readonly subtitle?: string;
  readonly body: Markup;
}

export function shown(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'none' : `${value < 0 ? '−' : ''}∞`;
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value).replace('-', '−');
  const plain = Math.abs(value) >= 1e4 && Math.abs(value) < 1e7;
  const text = plain ? String(Number(value.toPrecision(digits))) : formatG(value, digits);
  return text.replace(/e\+?(-?)0*/, 'e$1').replaceAll('-', '−');
}

export function chart(spec: Chart): Markup {
  const height = spec.y.rows
    ? Math.max(220, 110 + 13 * (spec.overlay ? 2 : spec.series.length + 1) * spec.y.rows.length)
    : 300;
  return markup`<figure class="chart"><figcaption>${spec.title}${spec.note && markup`<small>${spec.note}</small>`}</figcaption>
<div class="plot" role="img" aria-label="${spec.title}" style="height:${height}px"></div>${embeddedJson(spec)}</figure>`;
}

/** Charts and tables, side by side where there is room. */
export function grid(items: readonly (Markup | false | undefined)[]): Markup {
  return items.some(Boolean) ? markup`<div class="grid">${items}</div>` : markup``;
}

/** A column is set as numbers if any of its cells is one. */
export function table(head: readonly string[], rows: readonly (readonly TableCell[])[], caption?: string): Markup {
  const kinds = head.map((_, i) => (rows.some((row) => typeof row[i] === 'number') ? 'number' : 'text'));
  const cell = (value: TableCell, i: number): Markup =>
    markup`<td class="${kinds[i]}">${typeof value === 'number' ? shown(value, 5) : value}</td>`;
  return markup`<div class="table">${caption && markup`<h4>${caption}</h4>`}<div class="scroll"><table>
<thead><tr>${head.map((name, i) => markup`<th class="${kinds[i]}">${name}</th>`)}</tr></thead>
<tbody>${rows.slice(0, MOST_ROWS).map((row) => markup`<tr>${row.map(cell)}</tr>`)}</tbody></table></div>
${rows.length > MOST_ROWS && remark(`The first ${MOST_ROWS} of ${rows.length} rows.`)}</div>`;
}

/** The numbers that a reader looks for first. Those that are missing are left out. */
export function figures(values: readonly (readonly [label: string, value: number | string | undefined])[]): Markup {
  const given = values.filter(([, value]) => value !== undefined);
  if (given.length === 0) return markup``;
  return markup`<dl class="figures wide">${given.map(
    ([label, value]) =>
      markup`<div><dt>${label}</dt><dd>${typeof value === 'number' ? shown(value) : value}</dd></div>`,
  )}</dl>`;
}

export function remark(text: string): Markup {
  return markup`<p class="remark">${text}</p>`;
}

export function alert(kind: 'warning' | 'error', text: string): Markup {
  return markup`<p class="alert ${kind}">${text}</p>`;
}

export function folded(summary: string, content: Markup | readonly Markup[]): Markup {
  return markup`<details><summary>${summary}</summary>${content}</details>`;
}
