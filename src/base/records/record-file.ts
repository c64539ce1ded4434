import { demand, InputError } from '../errors.js';
import { agencyChannels } from './agencies.js';
import { emptyCells, emptyRows, type Gap, shortRow } from './gaps.js';
import { bareHeader, givesCount, givesCountOrStep, readHeader, unitsIn } from './header.js';
import { readRecordLine, type RecordLine } from './line.js';

/** A file of numbers, such as a ground motion. */
export interface RecordFile {
  /** The name that messages use. */
  readonly name: string;
  /** Every number, line by line. */
  readonly values: Float64Array;
  /** The time step, if a header gives one. */
  readonly dt?: number;
  /** The units, if a header names them. */
  readonly units?: string;
  /** The line on which the numbers start. */
  readonly firstLine: number;
  /** The count of numbers on each line, if every line has the same. */
  readonly columns?: number;
  /** There are several columns, and the first rises as times do. */
  readonly hasTimeColumn: boolean;
  /** The names of the columns, if a title row names each of them. */
  readonly titles?: readonly string[];
  /** The header counts the lines rather than the numbers, so each column is a series of its own. */
  readonly countsRows?: boolean;
  /** Doubts that the caller should pass on to the user. */
  readonly warnings: readonly string[];
}

/** One of several components: by its title, or by its column or place in the file, counted from 1. */
export interface ComponentChoice {
  readonly component?: string;
  readonly column?: number;
}

type Fail = (line: RecordLine, cause: string) => never;

const lostValue = /^(?:[-+]?(?:nan|inf|infinity)|#?n\/?a|null|#\S+[!?]|[-+]?[\d.]+[ed][-+]?\d+)$/i;

/** A line of a header such as `EVENT_DEPTH_KM: 8.1`. */
const isLabelled = (text: string): boolean => /^\s*\p{L}[^:=]*[:=]/u.test(text);

/** Whether a line that holds more than numbers is a row of data with a fault, rather than a title. */
function isDamagedRow({ text, values, others }: RecordLine): boolean {
  if (givesCountOrStep(text) || isLabelled(text)) return false;
  if (others.every((word) => lostValue.test(word))) return true;
  if (values.length > others.length && /^\W*\d/.test(text)) return true;
  return /\d[.,]|[.,]\d/.test(text) && !/\p{L}{3}|\p{Lo}/u.test(text);
}

/** The lines of numbers. Text may stand above them, and a closing remark below. */
function findRows(lines: readonly RecordLine[], fail: Fail): RecordLine[] {
  const notNumber = (line: RecordLine): never => fail(line, `expected a number, got "${line.others[0].slice(0, 40)}"`);
  const countLine = lines.slice(0, 12).findIndex(({ text }) => givesCount(text));
  const start = lines.findIndex((line, i) => i > countLine && (line.others.length === 0 || isDamagedRow(line)));
  if (start < 0) return [];
  const isRemark = ({ text, others }: RecordLine): boolean =>
    !/\d/.test(text) && !others.some((word) => lostValue.test(word)) && /\bend\b|\p{L}{3}\W+\p{L}/iu.test(text);
  const rows = lines.slice(start, lines.findLastIndex((line) => !isRemark(line)) + 1);
  const damaged = rows.find((line) => line.others.length > 0);
  return damaged ? notNumber(damaged) : rows;
}

/** Commas may part numbers only where they cannot be decimal commas, and where no cell is empty. */
function checkCommas(rows: readonly RecordLine[], fail: Fail): void {
  if (!rows.some(({ text }) => /[,;]/.test(text))) return;
  const pair = /(?<![^\s;"])[-+]?(?:\d{1,3}(?:\.\d{3})+(?=,\d+(?![^\s;"]))|\d*),\d+(?:[ed][-+]?\d+)?(?![^\s;"])/i;
  const suspects = rows.filter(({ text }) => pair.test(text));
  const hasPoints = rows.some(({ text }) => text.includes('.') && !pair.test(text));
  const decimal = rows.find(({ text }) => /\d,0\d|"[-+]?\d+,\d+"/.test(text)) ?? (hasPoints ? undefined : suspects[0]);
  if (decimal) {
    const word = (pair.exec(decimal.text)?.[0] ?? decimal.text.trim()).slice(0, 40);
    fail(decimal, `"${word}" may have a decimal comma; write decimal points, or a space after a comma between numbers`);
  }
  const width = rows[0].values.length;
  const uneven = rows.find(({ values }, i) => values.length > width || (values.length < width && i < rows.length - 1));
  if (uneven) {
    const counts = `this line has ${uneven.values.length} and line ${rows[0].number} has ${width}`;
    fail(uneven, `lines differ in their count of numbers (${counts}); a cell is empty, or a number holds a comma`);
  }
  const gap = rows.length === 1 && /[\d.]\s*[,;]\s*[,;][\s,;]*[-+.\d]/.test(rows[0].text);
  if (gap) fail(rows[0], 'a cell between two numbers is empty');
}

/** A line that was taken for a title, and yet looks like a row: it has the rows' numbers, or starts as they do. */
function doubtfulTitle(above: RecordLine | undefined, width: number): Gap[] {
  if (!above?.others.length || givesCountOrStep(above.text) || isLabelled(above.text)) return [];
  const { text, values, others } = above;
  const isLikeRow =
    (values.length === width && /\d\.\d/.test(text)) ||
    (values.length > 0 && values.length + others.length === width && /^\W*\d/.test(text));
  return isLikeRow ? [{ line: above, cause: `"${text.trim().slice(0, 40)}" is read as a title, not as data` }] : [];
}

/** The first of the gaps, with the count of the others. */
function describe([first, ...more]: readonly Gap[]): string[] {
  const others = more.length === 0 ? '' : ` (and likewise in ${more.length} more place${more.length > 1 ? 's' : ''})`;
  return first ? [`line ${first.line.number}: ${first.cause}${others}`] : [];
}

function risesLikeTime(rows: readonly RecordLine[], values: Float64Array, titles?: readonly string[]): boolean {
  const steps = rows.slice(1).map((row, i) => row.values[0] - rows[i].values[0]);
  if (steps.length === 0 || rows[0].values[0] < 0 || !steps.every((step) => step > 0)) return false;
  if (titles && /^(?:t|time)\b/i.test(titles[0])) return true;
  // A ramp that is written several numbers to a line rises in every column.
  if (values.every((value, i) => i === 0 || value >= values[i - 1])) return false;
  const even = steps.every((step) => Math.abs(step - steps[0]) <= 0.02 * steps[0]);
  return even ? steps.length >= 2 : steps.length >= 7 && rows[0].values.length === 2;
}

/** The usual titles of a record's columns, such as N-S, HNE, Up, accX, 090 and Time(s). */
const componentTitle =
  /^(?:acc\w*?|a|h[nglh])?[-_.]?(?:n-?s|e-?w|u-?d|[nexyzlvt]|h?[12]|north|east|up|down|vert\w*|long\w*|tran\w*|time|\d{3}|acc\w*)(?:\W.*)?$/i;

/** Where blanks alone part the words of a line, it may be any title, unless they are known to head the columns. */
function titlesOf(line: string | undefined, columns: number | undefined, areHeadings = false): string[] | undefined {
  if (line === undefined || givesCountOrStep(line)) return undefined;
  const cellsBy = (separator: RegExp): string[] =>
    line.split(separator).flatMap((cell) => cell.replace(/^[\s"#%]+|[\s"]+$/g, '') || []);
  const [cells, words] = [cellsBy(/[,;\t]/), cellsBy(/\s+(?![\s([])/)];
  if (cells.length === columns) return cells;
  const known = areHeadings || words.every((word) => componentTitle.test(word));
  return known && words.length === columns ? words : undefined;
}

function allValues(rows: readonly RecordLine[]): Float64Array {
  const all: number[] = [];
  for (const { values } of rows) for (const value of values) all.push(value);
  return new Float64Array(all);
}

/** Numbers below a header or a title, with comments, commas or semicolons, Fortran exponents, or touching. */
function parsePlain(source: readonly string[], name: string, isChosen: boolean): RecordFile {
  const fail: Fail = (line, cause) => {
    throw new InputError(`${name}, line ${line.number}: ${cause}`);
  };
  const lines = source.map((line, i) => readRecordLine(line, i + 1));
  const rows = findRows(
    lines.filter(({ values, others }) => values.length + others.length > 0),
    fail,
  );
  if (rows.length === 0) throw new InputError(`${name} holds no line of numbers`);

  const doubts = describe(doubtfulTitle(lines[rows[0].number - 2], rows[0].values.length));
  const bare = bareHeader(rows);
  if (bare) {
    const step = bare.dt === undefined ? '' : `, and ${bare.dt} as their time step`;
    doubts.push(
      `line ${rows.splice(0, bare.lines)[0].number}: ${bare.count} is read as the count of the values${step}`,
    );
  }
  checkCommas(rows, fail);

  const header = source.slice(0, rows[0].number - 1).filter((line) => line.trim() !== '');
  const { count, dt } = bare ?? readHeader(header);
  // Many agencies put a block of integers below a long title. Read as a motion, years and counts would be its peaks.
  const isIntegers = ({ text, values }: RecordLine): boolean =>
    values.length >= 8 && !text.includes('.') && /\d{3}/.test(text);
  if (header.length >= 5 && isIntegers(rows[0]) && rows.some(({ text }) => text.includes('.'))) {
    fail(rows[0], 'these integers look like the header of a format that tsees does not read; keep the motion alone');
  }
  const values = allValues(rows);
  const width = rows[0].values.length;
  const columns = rows.every((row) => row.values.length === width) ? width : undefined;
  const countsRows = width > 1 && count === rows.length;
  const titles = titlesOf(header.at(-1), columns, countsRows || isChosen);
  const timed = width > 1 && values.length !== count && risesLikeTime(rows, values, titles);
  const uneven = timed && width === 2 ? rows.find((row) => row.values.length !== 2) : undefined;
  if (uneven) fail(uneven, `expected a time and a value, as on line ${rows[0].number}`);
  const hasTimeColumn = timed && columns !== undefined;

  const widest = rows.reduce((best, row) => (row.values.length > best.values.length ? row : best));
  const full = rows.filter((row) => row.values.length === widest.values.length);
  const isTable =
    isChosen ||
    countsRows ||
    (count === undefined &&
      (titlesOf(header.at(-1), widest.values.length) !== undefined ||
        (full.length > 2 && risesLikeTime(full, values))));
  const short = shortRow(rows, widest, isTable);
  if (short) fail(short, `a cell is empty: this line has fewer numbers than line ${widest.number}`);
  // A header's count tells whether anything was lost above the numbers, and comments are no part of a table.
  const title = lines.slice(0, rows[0].number - 1).findLast(({ text, hasComment }) => hasComment || text !== '');
  const isTitled = count === undefined && title !== undefined && title.text !== '' && !givesCountOrStep(title.text);
  doubts.push(...describe(emptyRows(lines, rows, isTitled)), ...describe(emptyCells(rows, widest)));
  const warnings = doubts.map((doubt) => `${name}, ${doubt}`);

  const byRows = hasTimeColumn || countsRows || (isChosen && values.length !== count);
  const found = byRows ? rows.length : values.length;
  if (count !== undefined && found !== count) {
    const message = `the header announces ${count} values, but the file holds ${found}`;
    if (found < count) fail(rows[rows.length - 1], `${message}; it is cut short, or the count needs correcting`);
    // PEER fills the last line with zeros.
    if (values.subarray(count).some((value) => value !== 0)) warnings.push(`${name}: ${message}; all are used`);
  }
  const firstLine = rows[0].number;
  return { name, values, dt, units: unitsIn(header), firstLine, columns, hasTimeColumn, titles, countsRows, warnings };
}

const CHOOSE = '; choose one with -component or -column';

/** The place of the chosen one among some components, from 0. `-component NS` finds `N-S`, and 90 finds `90 Deg`. */
function placeOf({ component, column }: ComponentChoice, titles: readonly string[], name: string): number {
  const listing = `${name} has ${titles.length}: ${titles.join(', ')}`;
  demand(component === undefined || column === undefined, 'give -component or -column, not both');
  if (column !== undefined) {
    demand(column <= titles.length, `there is no column ${column}; ${listing}`);
    return column - 1;
  }
  const plain = (title = ''): string => title.toLowerCase().replace(/[([].*|deg|^0+\B|[^\p{L}\d]/gu, '');
  const places = titles.flatMap((title, i) => (plain(title) === plain(component) ? i : []));
  demand(places.length > 0, `there is no component "${component}"; ${listing}`);
  demand(places.length === 1, `several components are called "${component}", so choose by -column; ${listing}`);
  return places[0];
}

/** One column of a table, with the times if the table has them. */
function chosenColumn(table: RecordFile, choice: ComponentChoice): RecordFile {
  const { name, columns = 1, hasTimeColumn } = table;
  const titles = table.titles ?? Array.from({ length: columns }, (_, i) => `column ${i + 1}`);
  const place = placeOf(choice, titles, name);
  demand(place > 0 || !hasTimeColumn, `the first column of ${name} holds its times`);
  const values = table.values.filter((_, i) => i % columns === place || (hasTimeColumn && i % columns === 0));
  const units = unitsIn([`acceleration ${/[([].*/.exec(titles[place])?.[0] ?? ''}`]) ?? table.units;
  return { ...table, values, units, columns: hasTimeColumn ? 2 : 1, titles: undefined, countsRows: false };
}

/** Reads the decoded text of a record file. Whatever could be read in two ways is an InputError. */
export function parseRecord(text: string, name: string, choice: ComponentChoice = {}): RecordFile {
  const source = text.split('\n');
  const isChosen = choice.component !== undefined || choice.column !== undefined;
  const channels = agencyChannels(source, name);
  if (!channels)
    return isChosen ? chosenColumn(parsePlain(source, name, true), choice) : parsePlain(source, name, false);
  const titles = channels.map(({ title }, i) => title || `channel ${i + 1}`);
  demand(
    isChosen || channels.length === 1,
    `${name} holds ${titles.length} components (${titles.join(', ')})${CHOOSE}`,
  );
  const { values, dt, units, firstLine } = channels[isChosen ? placeOf(choice, titles, name) : 0];
  return { name, values, dt, units, firstLine, columns: 1, hasTimeColumn: false, warnings: [] };
}

/** One column of a record whose lines are all of one length, counted from 0. */
export function recordColumn({ values, columns = 1 }: RecordFile, index: number): Float64Array {
  return Float64Array.from({ length: values.length / columns }, (_, row) => values[row * columns + index]);
}

/**
 * The values of a record that should hold one series, read line by line. A table is an InputError; `advice`
 * says what to do with one of times and values. Doubts go to `warn`.
 */
export function singleSeries(record: RecordFile, warn: (message: string) => void, advice = ''): Float64Array {
  const { name, firstLine, columns = 1, titles, values } = record;
  const found = `${name}, line ${firstLine}: ${columns} columns where one is expected`;
  demand(!record.hasTimeColumn, `${found}, and the first looks like time${columns > 2 ? CHOOSE : advice}`);
  demand(!titles || columns === 1, `${found} (${titles?.join(', ')})${CHOOSE}`);
  demand(!record.countsRows, `${found}, and the header counts the lines${CHOOSE}`);
  const mayBeComponents = (columns === 2 && values.length > 4) || (columns === 3 && values.length > 60);
  if (mayBeComponents) warn(`${found}; they are read line by line as one series, unless -column chooses one`);
  record.warnings.forEach((warning) => warn(warning));
  return values;
}
