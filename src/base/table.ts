// A table of numbers, as a spreadsheet or a script saves it.
import { InputError } from './errors.js';
import onDemand from './on-demand.cjs';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly width: number;
  /** One for each column, if the table has a row of them. */
  readonly headings?: readonly string[];
  /** The numbers in a column, counted from 0. Any other cell there is an InputError; other columns may hold text. */
  column(index: number): number[];
}

/** A spreadsheet's `#N/A`, `#DIV/0!` or `####` is a lost value, not a comment. */
const errorCell = /^#(?:N\/[AV]|[A-Z/0]+[!?]|##+)$/;
const isComment = (line: string): boolean =>
  /^\s*"?#/.test(line) &&
  !errorCell.test(
    line
      .trim()
      .split(/[\s,;]+/)[0]
      .replaceAll('"', ''),
  );
const isRule = (line: string): boolean => /^[\s#]*$/.test(line);
const isNumeric = (cell: string): boolean => /^[-+\u2212]?[.,]?\d[\d.,]*(?:[ed][-+]?\d+)?$/i.test(cell);

function rowsOf(text: string, name: string): Row[] {
  const lines = text
    .normalize('NFKC')
    .split('\n')
    .map((line) => (isComment(line) || isRule(line) || /^"?sep=.?"?$/.test(line) ? '' : line));
  const last =
    lines
      .findLast((line) => /\d/.test(line))
      ?.replace(/"[^"]*"/g, '""')
      .trim() ?? '';
  // Aligned columns may be parted by any run of tabs and blanks.
  const delimiter = [';', '\t', ','].find((mark) => last.includes(mark) && !(mark === '\t' && /\t\t|,\t/.test(last)));
  const cells = delimiter ? lines : lines.map((line) => line.trim().replace(/\s+/g, ' '));
  const rows: Row[] = [];
  const { CsvError, parse } = onDemand.csv();
  try {
    parse(cells.join('\n'), {
      ...{ delimiter: delimiter ?? ' ', trim: true, relax_column_count: true, relax_quotes: true },
      on_record: (record, { lines: line }) => void rows.push({ line, cells: record }),
    });
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`${name}: ${error.message}`) : error;
  }
  return rows.filter((row) => row.cells.some(Boolean));
}

/** Reads the decoded text of a table. Titles may stand above the headings, and lines that start with # are comments. */
export function parseTable(text: string, name: string): Table {
  const all = rowsOf(text, name);
  const filled = ({ cells }: Row): number => cells.filter(Boolean).length;
  const isData = (row: Row): boolean =>
    2 * row.cells.filter((cell) => isNumeric(cell) || errorCell.test(cell)).length >= filled(row);
  const start = all.findIndex(isData);
  if (start < 0) throw new InputError(`${name} holds no row of numbers`);
  const rows = all.slice(start);
  const fail = ({ line }: Row, cause: string): never => {
    throw new InputError(`${name}, line ${line}: ${cause}`);
  };
  // A column that is empty throughout is only layout.
  const places = [...new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (cell ? i : []))))];
  places.sort((a, b) => a - b);
  const isUnits = ({ cells }: Row): boolean => cells.every((cell) => /^(?:[([].*[)\]]|-?)$/.test(cell));
  const heading = all.slice(0, start).findLast((row) => filled(row) === places.length && !isUnits(row));

  // "1,500" may be 1.5 or 1500. Another cell, such as "0,25" or "12,5", shows that the comma is a decimal one.
  const cells = rows.flatMap((row) => row.cells.filter(isNumeric));
  const hasDecimalCommas =
    !cells.some((cell) => cell.includes('.')) &&
    cells.some((cell) => cell.includes(',') && !/^\D?[1-9]\d{0,2}(?:,\d{3})+$/.test(cell));
  const numberIn = (row: Row, place: number): number => {
    const cell = row.cells[place] ?? '';
    if (cell === '') fail(row, `cell ${place + 1} is empty`);
    if (isNumeric(cell) && cell.includes(',') && !hasDecimalCommas) {
      fail(row, `the comma in "${cell}" may mark decimals or thousands; write numbers with a decimal point alone`);
    }
    const number = isNumeric(cell) ? Number(cell.replace(',', '.').replace('\u2212', '-').replace(/d/i, 'e')) : NaN;
    return Number.isFinite(number) ? number : fail(row, `"${cell}" is no number`);
  };
  return {
    width: places.length,
    headings: heading?.cells.filter(Boolean),
    column: (index) => rows.map((row) => numberIn(row, places[index])),
  };
}
