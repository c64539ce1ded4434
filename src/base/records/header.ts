// What the text above a record's numbers says: their count, their time step and their units.
import type { RecordLine } from './line.js';

export interface Header {
  readonly count?: number;
  readonly dt?: number;
}

const unsigned = String.raw`((?:\d+[.,]\d+|\d+\.?|\.\d+)(?:[ed][-+]?\d+)?)`;
/** What may stand between a label and its value, as in `SAMPLING INTERVAL (sec) : 0.01`. */
const gap = String.raw`\s*(?:\((\w+)\))?\s*[=:]\s*`;
const namedCount = /\b(?:NPTS|NDATA|(?:number|no\.?) of (?:data points|data|points|samples|values))\s*[=:]\s*(\d+)/i;
const namedStep = new RegExp(
  String.raw`\b(?:dt|time[ _]?step|sampl(?:e|ing)[ _](?:interval|period)(?:_s)?)${gap}${unsigned}\s*(ms)?`,
  'i',
);
const namedRate = new RegExp(String.raw`\bsampl(?:e|ing)[ _]?(?:rate|freq\w*)${gap}${unsigned}`, 'i');
const countAndStep = new RegExp(String.raw`^[\s"]*(\d+)[\s,]+${unsigned}[\s,]+NPTS[\s,]+DT`, 'i');

export const givesCount = (text: string): boolean => namedCount.test(text) || countAndStep.test(text);

export const givesCountOrStep = (text: string): boolean =>
  givesCount(text) || namedStep.test(text) || namedRate.test(text);

const toNumber = (word: string | undefined): number => Number(word?.replace(',', '.').replace(/d/i, 'e'));

/** PEER's headers read `NPTS= 4000, DT= .0050 SEC` or `4000 0.0050 NPTS, DT`; ESM's have a `KEY: value` on each line. */
export function readHeader(lines: readonly string[]): Header {
  const find = (pattern: RegExp): RegExpExecArray | undefined =>
    lines.map((line) => pattern.exec(line)).find((match) => match !== null);
  const [both, step] = [find(countAndStep), find(namedStep)];
  const count = both?.[1] ?? find(namedCount)?.[1];
  const inMilliseconds = /^ms/i.test(step?.[3] ?? step?.[1] ?? '');
  const dt = toNumber(both?.[2] ?? step?.[2]) / (inMilliseconds ? 1000 : 1) || 1 / toNumber(find(namedRate)?.[2]);
  return { count: count === undefined ? undefined : Number(count), dt: dt > 0 && dt < Infinity ? dt : undefined };
}

const unit = String.raw`(g|gal|(?:[cm]?m|in|ft)(?:\/s(?:ec)?(?:\/s(?:ec)?|\^?2|\*\*2|²)?)?)(?![\w/])`;
const namedUnit = new RegExp(
  String.raw`\bunits?(?: of| are)?[\s:=]+${unit}|\bacc\w*\.?[\s_]*(?:[([]|in )\s*${unit}`,
  'i',
);

/** The units that some lines name, in one spelling: `g`, `cm/s2`, `m/s`, `in` and so on. A gal is 1 cm/s2. */
export function unitsIn(lines: readonly string[]): string | undefined {
  const found = lines.map((line) => namedUnit.exec(line)).find((match) => match !== null);
  return (found?.[1] ?? found?.[2])
    ?.toLowerCase()
    .replace('gal', 'cm/s2')
    .replaceAll('sec', 's')
    .replace(/s(?:\/s|\^2|\*\*2|²)$/, 's2');
}

/** The fewest values for which a first number that equals their count is no coincidence. */
const FEWEST_COUNTED = 20;

/** A header of numbers alone: a count, with the time step on the same line, the next line or the line before. */
export function bareHeader(rows: readonly RecordLine[]): (Header & { readonly lines: number }) | undefined {
  const all = rows.flatMap((row) => row.values);
  const layouts = [1, 2].flatMap((lines) => {
    const numbers = rows.slice(0, lines).flatMap((row) => row.values);
    if (numbers.length > 2 || lines >= rows.length) return [];
    const [count, dt] = numbers[1] > numbers[0] ? numbers.toReversed() : numbers;
    const isHeader = Number.isInteger(count) && count >= FEWEST_COUNTED && !(dt <= 0 || dt > 1);
    return isHeader ? { lines, count, dt, found: all.length - numbers.length } : [];
  });
  // With another count of values, the file was cut short or padded. The count then still stands out from the record.
  const standsOut = ({ count, dt, found }: (typeof layouts)[number]): boolean =>
    dt <= 0.05 &&
    found >= FEWEST_COUNTED / 2 &&
    rows.slice(0, 2).some(({ text }) => new RegExp(String.raw`(?<![\d.])${count}(?![\d.])`).test(text)) &&
    all.slice(2).every((value) => Math.abs(value) < count);
  return layouts.find(({ count, found }) => count === found) ?? layouts.find(standsOut);
}
