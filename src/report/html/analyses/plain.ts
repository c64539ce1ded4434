// Tables of any plain data, for the values that no plot shows and for results that have no view of their own.
import { type TableCell, shown, table } from '../blocks.js';
import type { Markup } from '../markup.js';

const MOST_ITEMS = 24;
const MOST_ROWS = 60;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function inWords(value: unknown, nested = false): string {
  if (typeof value === 'number') return shown(value, 6);
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  const all: unknown[] = Object.values(value);
  const keys = isRecord(value) ? Object.keys(value) : undefined;
  const items = all.slice(0, MOST_ITEMS).map((item, i) => (keys ? `${keys[i]} ` : '') + inWords(item, true));
  const text = [...items, ...(all.length > MOST_ITEMS ? [`… (${all.length} in all)`] : [])].join(', ');
  return nested ? `(${text})` : text;
}

function listTable(name: string, items: readonly Record<string, unknown>[]): Markup {
  const rows = items.slice(0, MOST_ROWS);
  const head = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: unknown): TableCell => (typeof value === 'number' ? value : inWords(value));
  const caption = items.length > rows.length ? `${name}: the first ${rows.length} of ${items.length}` : name;
  return table(
    head,
    rows.map((row) => head.map((key) => cell(row[key]))),
    caption,
  );
}

/** One table of names and values, and one more for each list of records. */
export function plainTables(data: object, caption?: string): Markup[] {
  const rows: TableCell[][] = [];
  const lists: Markup[] = [];
  const visit = (name: string, value: unknown): void => {
    if (isRecord(value)) for (const [key, member] of Object.entries(value)) visit(`${name} ${key}`.trim(), member);
    else if (Array.isArray(value) && value.length > 0 && value.every(isRecord)) lists.push(listTable(name, value));
    else if (inWords(value) !== '') rows.push([name, inWords(value)]);
  };
  visit('', data);
  return [...(rows.length > 0 ? [table(['Key', 'Value'], rows, caption)] : []), ...lists];
}
