import { TclError } from '../../errors.js';
import { expandCompounds, MONTHS, WEEKDAYS } from './format.js';
import { advance, secondsAt, zoneNamed, type Moment, type TimeUnit } from './zones.js';

/** What a text said, by the letters of the format groups. */
type Fields = Partial<Record<string, string>>;

const anyOf = (names: readonly string[]): string => names.map((name) => `${name}|${name.slice(0, 3)}`).join('|');
const SAME: Fields = { A: 'a', B: 'b', h: 'b', e: 'd', k: 'H', l: 'I', N: 'm', P: 'p', Z: 'z', w: 'u' };
const PATTERNS: Fields = {
  ...Object.fromEntries([...'CdHImMSyUW'].map((letter) => [letter, '\\d\\d?'])),
  a: anyOf(WEEKDAYS),
  b: anyOf(MONTHS),
  j: '\\d{1,3}',
  J: '\\d+',
  p: '[ap]m',
  s: '[+-]?\\d+',
  u: '[0-7]',
  Y: '\\d{4}',
  z: '[+-]\\d\\d(?::?\\d\\d){0,2}|[a-z]{1,4}',
};

function readFields(text: string, template: string): Fields | undefined {
  const letters: string[] = [];
  const source = expandCompounds(template.trim()).replace(/%([^])|\s+|[^\w]/g, (token, given?: string) => {
    if (given === undefined) return /\s/.test(token) ? '\\s+' : `\\${token}`;
    if (given === '%') return '%';
    const letter = SAME[given] ?? given;
    if (!PATTERNS[letter])
      throw new TclError(`clock scan does not support the format group ${token}`, 'TCL UNSUPPORTED');
    letters.push(letter);
    return `\\s?(${PATTERNS[letter]})`;
  });
  const match = new RegExp(`^${source}$`, 'i').exec(text.trim());
  return match ? Object.fromEntries(letters.map((letter, i) => [letter, match[i + 1]])) : undefined;
}

/** The moment that the fields name; the date that they leave out is the base's, and the time is midnight. */
function combine(fields: Fields, base: Moment): number {
  const { s, J, Y, y, C, b, m, d, j, H, I, p, M = 0, S = 0, z } = fields;
  if (s) return Number(s);
  const wall = new Date(base.wall);
  const century = C ? Number(C) * 100 : Number(y) < 38 ? 2000 : 1900;
  const year = Y ? Number(Y) : y ? century + Number(y) : wall.getUTCFullYear();
  const month = b
    ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(b.toLowerCase()))
    : m
      ? Number(m) - 1
      : undefined;
  if (J) wall.setUTCFullYear(1970, 0, Number(J) - 2440587);
  else if (d) wall.setUTCFullYear(year, month ?? wall.getUTCMonth(), Number(d));
  else if (j) wall.setUTCFullYear(year, 0, Number(j));
  const hour = H ? Number(H) : (Number(I ?? 0) % 12) + (p?.toLowerCase() === 'pm' ? 12 : 0);
  wall.setUTCHours(hour, Number(M), Number(S));
  return secondsAt(wall, z ? zoneNamed(z) : base.zone);
}

export function scanFormatted(text: string, template: string, base: Moment): number {
  const fields = readFields(text, template);
  if (!fields) throw new TclError('input string does not match supplied format', 'CLOCK badInputString');
  return combine(fields, base);
}

const DATES = [
  '%Y-%m-%d',
  '%Y%m%d',
  '%m/%d/%Y',
  '%m/%d/%y',
  '%m/%d',
  '%b %d, %Y',
  '%b %d %Y',
  '%b %d',
  '%d %b %Y',
  '%d-%b-%Y',
  '%d %b',
];
const TIME = /(?:(?<=\d)T|\b)(\d\d?)(?::(\d\d)(?::(\d\d))?\s*([ap]m)?|\s*([ap]m))/i;
const ZONE = /(?<=:\d\d\s?)[+-]\d{4}\b|(?<![a-z])(?:z|utc?|gmt|bst|jst|[ce]es?t|[ecmp][sd]t)\b/i;
const RELATIVE =
  /(?:([+-]?\s*\d+|next|last)\s*(year|month|week|day|hour|min|sec)(?:ute|ond)?s?(\s+ago)?|tomorrow|yesterday|today|now)\b/gi;

/** The common part of Tcl's free form: a date, a time and steps such as `+2 days`, each optional. */
export function scanFreely(text: string, base: Moment): number {
  const steps = [...text.matchAll(RELATIVE)].map(([word, amount, name = 'day', ago]): [number, TimeUnit] => {
    const count = /^(next|tomorrow)/i.test(word)
      ? 1
      : /^(last|yesterday)/i.test(word)
        ? -1
        : Number(amount?.replace(/\s/g, '') ?? 0);
    const unit = name.toLowerCase().replace('min', 'minute').replace('sec', 'second') as TimeUnit;
    return [ago ? -count : count, unit];
  });
  const absolute = text
    .replace(RELATIVE, '')
    .replace(ZONE, '')
    .replace(new RegExp(`^\\s*(?:${PATTERNS.a}),?\\s+(?=\\w)`, 'i'), '');
  const z = ZONE.exec(text)?.[0];
  const [, hour, M, S, withMinutes, p = withMinutes] = TIME.exec(absolute) ?? [];
  const dateText = absolute.replace(TIME, ' ').trim();
  const date = dateText === '' ? {} : DATES.map((template) => readFields(dateText, template)).find(Boolean);
  if (!date)
    throw new TclError(`unable to convert date-time string "${text}"; give its -format`, 'CLOCK badInputString');
  const keepsTime = steps.length > 0 && dateText === '' && !hour && !/tomorrow|day|week|month|year/i.test(text);
  const start = keepsTime ? base.seconds : combine({ ...date, [p ? 'I' : 'H']: hour, M, S, p, z }, base);
  return steps.reduce((seconds, [count, unit]) => advance(seconds, count, unit, base.zone), start);
}
