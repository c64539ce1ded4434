// Empty cells of a record file. Skipping one shifts every later value in time, so none may pass without a message.
import type { RecordLine } from './line.js';

export interface Gap {
  readonly line: RecordLine;
  readonly cause: string;
}

const hasWords = ({ values, others }: RecordLine): boolean => values.length + others.length > 0;

/** The places of the empty cells before a row's last number. */
function holesOf({ text }: RecordLine): string {
  const cells = text.split(/[,;]/.test(text) ? /[,;]/ : '\t').map((cell) => /\d/.test(cell));
  return cells.flatMap((isFull, i) => (isFull || i > cells.lastIndexOf(true) ? [] : i)).join();
}

/**
 * The first row that lacks a number which the widest has. A short last row is the usual end of a series, unless it has
 * a hole or the rows are known to be a table. Where only spaces part the numbers, lines may be of any length.
 */
export function shortRow(rows: readonly RecordLine[], widest: RecordLine, isTable: boolean): RecordLine | undefined {
  const hasCells = /[,;]|\d.*\t/.test(widest.text);
  return rows.find(
    (row) => row.values.length < widest.values.length && (isTable || (hasCells && holesOf(row) !== holesOf(widest))),
  );
}

/** Cells that are skipped within rows that may yet be right. A column that is empty throughout is only layout. */
export function emptyCells(rows: readonly RecordLine[], widest: RecordLine): Gap[] {
  const cause = 'an empty cell is skipped, not read as zero';
  if (/[,;]/.test(widest.text)) {
    const usual = rows.length > 1 ? holesOf(widest) : '';
    return rows.filter((row) => holesOf(row) !== usual).map((line) => ({ line, cause }));
  }
  const short = /\d.*\t/.test(widest.text) ? rows.slice(0, -1) : [];
  return short.filter(({ values }) => values.length < widest.values.length).map((line) => ({ line, cause }));
}

/**
 * Rows of empty cells, from the title down. In a single column an empty line is one too, except in the even spacing of
 * a double-spaced file, and above the first number unless `isTitled`.
 */
export function emptyRows(lines: readonly RecordLine[], rows: readonly RecordLine[], isTitled: boolean): Gap[] {
  const isColumn = rows.every(({ values }) => values.length === 1);
  const above = rows.map(({ number }) => {
    let start = number - 1;
    while (start > 0 && !hasWords(lines[start - 1]) && !(lines[start - 1].hasComment && number === rows[0].number))
      start--;
    return lines.slice(start, number - 1).filter(({ hasComment }) => !hasComment);
  });
  const spacing = rows.length > 1 ? above.slice(1).reduce((least, { length }) => Math.min(least, length), Infinity) : 0;
  return above.flatMap((empty, i) => {
    const ofCells = empty.filter(({ text }) => /[,;"]/.test(text));
    if (ofCells.length > 0 && !isColumn) return { line: ofCells[0], cause: 'a row of empty cells is skipped' };
    const isGap = ofCells.length > 0 || (isColumn && empty.length > spacing && (i > 0 || isTitled));
    const cause = 'an empty line in a column of values is skipped, not read as zero';
    return isGap ? { line: ofCells[0] ?? empty[0], cause } : [];
  });
}
