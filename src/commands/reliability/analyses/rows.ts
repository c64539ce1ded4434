import type { Tabulated } from '../../../reliability/analyses/sweep.js';
import type { Value } from '../../../tcl/index.js';
import { numbers } from '../../../session/declare/index.js';

type Sound<Row> = Extract<Row, { status: 'converged' }>;

/** A list for each key, over the rows of a table that converged. `columns` gives each key's field of a row. */
export function columnKeys<Row extends { readonly status: string }>(
  { rows }: Tabulated<Row>,
  columns: Readonly<Record<string, keyof Sound<Row>>>,
): Record<string, Value> {
  const sound = rows.filter((row): row is Sound<Row> => row.status === 'converged');
  return Object.fromEntries(
    Object.entries(columns).map(([key, name]) => [key, numbers(sound.map((row) => Number(row[name])))]),
  );
}
