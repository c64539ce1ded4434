import { InputError } from './errors.js';
import { emptyCells, emptyRows, type Gap, shortRow } from './record-gaps.js';
import { readRecordLine, type RecordLine } from './record-line.js';

/** A file of numbers, such as a ground motion. */
export interface RecordFile {
  /** The name that messages use. */
  readonly name: string;
  /** Every number, line by line. */
  readonly values: Float64Array;
  /** The time step, if a header gives one. */
  readonly dt?: number;
  /** The lines above the numbers. */
  readonly header: readonly string[];
  /** The line on which the numbers start. */
  readonly firstLine: number;
  /** The count of numbers on each line, if every line has the same. */
  readonly columns?: number;
  /** There are several columns, and the first rises as times do. */
  readonly hasTimeColumn: boolean;
  /** The names of the columns, if a title row names each of them. */
  readonly titles?: readonly string[];
  /** Doubts that the caller should pass on to the user. */
  readonly warnings: readonly string[];
}

interface Header {
  readonly count?: number;
  readonly dt?: number;
}

type Fail = (line: RecordLine, cause: string) => never;

const unsigned = String.raw`((?:\d+[.,]\d+|\d+\.?|\.\d+)(?:[ed][-+]?\d+)?)`;
const namedCount = /\bNPTS\s*[=:]\s*(\d+)/i;
const namedStep = new RegExp(String.raw`\b(?:dt|time[ _]?step)\s*[=:]\s*${unsigned}\s*(ms)?`, 'i');
const countAndStep = new RegExp(String.raw`^[\s"]*(\d+)[\s,]+${unsigned}[\s,]+NPTS[\s,]+DT`, 'i');
const lostValue = /^(?:[-+]?(?:nan|inf|infinity)|#?n\/?a|null|#\S+[!?]|[-+]?[\d.]+[ed][-+]?\d+)$/i;

const isPeerLine = (text: string): boolean => [namedCount, countAndStep, namedStep].some((mark) => mark.test(text));

/** PEER's headers read `NPTS= 4000, DT= .0050 SEC` or `4000 0.0050 NPTS, DT`. */
function readHeader(lines: readonly string[]): Header {
  const find = (pattern: RegExp): RegExpExecArray | undefined =>
    lines.map((line) => pattern.exec(line)).find((match) => match !== null);
  const both = find(countAndStep);
  const named = find(namedStep);
  const count = both?.[1] ?? find(namedCount)?.[1];
  const dt = Number((both?.[2] ?? named?.[1])?.replace(',', '.').replace(/d/i, 'e')) / (named?.[2] ? 1000 : 1);
  return { count: count === undefined ? undefined : Number(count), dt: dt > 0 ? dt : undefined };
}

/** Whether a line that holds more than numbers is a row of data with a fault, rather than a title. */
function isDamagedRow({ text, values, others }: RecordLine): boolean {
  if (isPeerLine(text)) return false;
  if (others.every((word) => lostValue.test(word))) return true;
  if (values.length > others.length && /^\W*\d/.test(text)) return true;
  return /\d[.,]|[.,]\d/.test(text) && !/\p{L}{3}|\p{Lo}/u.test(text);
}

/** The lines of numbers. Text may stand above them, and a closing remark below. */
function findRows(lines: readonly RecordLine[], fail: Fail): RecordLine[] {
  const notNumber = (line: RecordLine): never => fail(line, `expected a number, got "${line.others[0].slice(0, 40)}"`);
  const peerLine = lines.slice(0, 12).findIndex(({ text }) => namedCount.test(text) || countAndStep.test(text));
  const start = lines.findIndex((line, i) => i > peerLine && (line.others.length === 0 || isDamagedRow(line)));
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

/** A first line that counts the numbers after it, perhaps with their time step. */
function bareHeader(rows: readonly RecordLine[]): Header | undefined {
  const [count, dt, surplus] = rows[0].values;
  const rest = rows.reduce((sum, row) => sum + row.values.length, -rows[0].values.length);
  return count === rest && count >= 20 && surplus === undefined && !(dt <= 0) ? { count, dt } : undefined;
}

/** A line that was taken for a title, and yet looks like a row: it has the rows' numbers, or starts as they do. */
function doubtfulTitle(above: RecordLine | undefined, width: number): Gap[] {
  if (!above?.others.length || isPeerLine(above.text)) return [];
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

function titlesOf(line: string | undefined, columns: number | undefined): string[] | undefined {
  if (line === undefined || isPeerLine(line)) return undefined;
  const cells = line.split(/[,;\t]/).map((cell) => cell.replace(/^[\s"#%]+|[\s"]+$/g, ''));
  const titles = cells.filter((cell) => cell !== '');
  return titles.length === columns ? titles : undefined;
}

/**
 * Reads the decoded text of a record file. It may have a PEER header or a title, comments, commas or semicolons
 * between numbers, Fortran exponents, and numbers that touch. Whatever could be read in two ways is an InputError.
 */
export function parseRecord(text: string, name: string): RecordFile {
  const fail: Fail = (line, cause) => {
    throw new InputError(`${name}, line ${line.number}: ${cause}`);
  };
  const source = text.split('\n');
  const lines = source.map((line, i) => readRecordLine(line, i + 1));
  const rows = findRows(
    lines.filter(({ values, others }) => values.length + others.length > 0),
    fail,
  );
  if (rows.length === 0) throw new InputError(`${name} holds no line of numbers`);

  const doubts = describe(doubtfulTitle(lines[rows[0].number - 2], rows[0].values.length));
  const bare = bareHeader(rows);
  if (bare) doubts.push(`line ${rows.shift()?.number}: ${bare.count} is read as the count of the values`);
  checkCommas(rows, fail);

  const header = source.slice(0, rows[0].number - 1).filter((line) => line.trim() !== '');
  const { count, dt } = bare ?? readHeader(header);
  const values = Float64Array.from(rows.flatMap((row) => row.values));
  const width = rows[0].values.length;
  const columns = rows.every((row) => row.values.length === width) ? width : undefined;
  const titles = titlesOf(header.at(-1), columns);
  const timed = width > 1 && values.length !== count && risesLikeTime(rows, values, titles);
  const uneven = timed && width === 2 ? rows.find((row) => row.values.length !== 2) : undefined;
  if (uneven) fail(uneven, `expected a time and a value, as on line ${rows[0].number}`);
  const hasTimeColumn = timed && columns !== undefined;

  const widest = rows.reduce((best, row) => (row.values.length > best.values.length ? row : best));
  const full = rows.filter((row) => row.values.length === widest.values.length);
  const isTable =
    count === undefined &&
    (titlesOf(header.at(-1), widest.values.length) !== undefined || (full.length > 2 && risesLikeTime(full, values)));
  const short = shortRow(rows, widest, isTable);
  if (short) fail(short, `a cell is empty: this line has fewer numbers than line ${widest.number}`);
  // A header's count tells whether anything was lost above the numbers, and comments are no part of a table.
  const title = lines.slice(0, rows[0].number - 1).findLast(({ text, hasComment }) => hasComment || text !== '');
  const isTitled = count === undefined && title !== undefined && title.text !== '' && !isPeerLine(title.text);
  doubts.push(...describe(emptyRows(lines, rows, isTitled)), ...describe(emptyCells(rows, widest)));
  const warnings = doubts.map((doubt) => `${name}, ${doubt}`);

  const found = hasTimeColumn ? rows.length : values.length;
  if (count !== undefined && found !== count) {
    const message = `the header announces ${count} values, but the file holds ${found}`;
    if (found < count) fail(rows[rows.length - 1], `${message}; it is cut short, or NPTS needs correcting`);
    // PEER fills the last line with zeros.
    if (values.subarray(count).some((value) => value !== 0)) warnings.push(`${name}: ${message}; all are used`);
  }
  return { name, values, dt, header, firstLine: rows[0].number, columns, hasTimeColumn, titles, warnings };
}

/** One column of a record whose lines are all of one length, counted from 0. */
export function recordColumn({ values, columns = 1 }: RecordFile, index: number): Float64Array {
  return Float64Array.from({ length: values.length / columns }, (_, row) => values[row * columns + index]);
}

/**
 * The values of a record that should hold one series, read line by line. A table is an InputError, which ends with
 * the advice. Doubts go to `warn`.
 */
export function singleSeries(record: RecordFile, warn: (message: string) => void, advice = ''): Float64Array {
  const { name, firstLine, columns = 1, titles, values } = record;
  const found = `${name}, line ${firstLine}: ${columns} columns where one is expected`;
  if (record.hasTimeColumn) throw new InputError(`${found}, and the first looks like time${advice}`);
  if (titles && columns > 1) throw new InputError(`${found} (${titles.join(', ')})${advice}`);
  if (columns === 2 && values.length > 4) warn(`${found}; they are read line by line as one series`);
  record.warnings.forEach((warning) => warn(warning));
  return values;
}
