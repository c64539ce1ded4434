// The numbers on one line of a record file.

const plainNumber = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?$/i;

/** Fortran drops the letter from an exponent of three digits: 0.1234-102. */
const bareExponent = /^([-+]?\d?\.\d+)([-+][1-3]\d\d)$/;

/** One of several numbers that touch. Where no sign parts them, an exponent has Fortran's two digits. */
const touchingNumber = /[-+]?\d*\.\d+(?:[ed][-+]?\d{1,3}(?![\d.])|[ed][-+]\d\d|(?![\d.]))/giy;

function toNumber(word: string): number {
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(/d/i, 'e')) : value;
}

/** Fixed-point fields that fill their width, as in 12.3451234.567, all have the decimals of the last. */
function splitFixedPoint(word: string, lineLength: number): string[] | undefined {
  const decimals = word.length - 1 - word.lastIndexOf('.');
  const parts: string[] = word.match(new RegExp(`-?\\d+\\.\\d{${decimals}}`, 'gy')) ?? [];
  if (decimals < 2 || parts.length < 2 || parts.join('') !== word) return undefined;
  const width = parts[1].length;
  const fits = lineLength % width === 0 && parts.every((part, i) => i === 0 || part.length === width);
  return fits ? parts : undefined;
}

function readWord(word: string, lineLength: number): number[] | undefined {
  if (plainNumber.test(word)) return [toNumber(word)];
  if (bareExponent.test(word)) return [Number(word.replace(bareExponent, '$1e$2'))];
  const touching = word.match(touchingNumber);
  return (touching?.join('') === word ? touching : splitFixedPoint(word, lineLength))?.map(toNumber);
}

export interface RecordLine {
  /** Counted from 1. */
  readonly number: number;
  /** Without its comment. */
  readonly text: string;
  readonly hasComment: boolean;
  readonly values: readonly number[];
  /** The words that are not finite numbers. */
  readonly others: readonly string[];
}

export function readRecordLine(source: string, number: number): RecordLine {
  // A spreadsheet's #N/A or #DIV/0! is a lost value, not a comment.
  const text = source
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/(?:^|\s)(?:#(?!N\/A|[A-Z/0]+[!?]|#+\s*$)|%|!|\/\/).*/, '')
    .replace(/[\u2212\u2013]/g, '-')
    .trimEnd();
  const values: number[] = [];
  const others: string[] = [];
  for (const word of text.split(/[\s,;"]+/)) {
    if (word === '' || /^#+$/.test(text)) continue;
    const numbers = readWord(word, text.length);
    if (numbers?.every(Number.isFinite)) for (const value of numbers) values.push(value);
    else others.push(word);
  }
  return { number, text, hasComment: text.length < source.trimEnd().length, values, others };
}
