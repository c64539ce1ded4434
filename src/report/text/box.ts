// The boxes of OpenSees's reliability reports. Scripts read them by their labels, so labels and columns are fixed.
import { formatE, formatF, formatG } from '../../base/printf.js';
import type { Finding } from '../../reliability/analyses/result.js';

const WIDTH = 71;
/** A line's room, between its margins. */
const ROOM = WIDTH - 6;
const LABEL_WIDTH = 53;

/** The lines in a frame, with a blank one at the end. */
export function box(lines: readonly string[]): string {
  const rule = '#'.repeat(WIDTH);
  return [
    rule,
    ...[...lines, ''].map((line) => `${(line.startsWith('#') ? line : `#  ${line}`).padEnd(WIDTH - 2)} #`),
    rule,
    '',
    '',
    '',
  ].join('\n');
}

/** A label, a row of dots and a value; a number has five significant digits. A label with its own dots stands as it is. */
export function field(label: string, value: number | string): string {
  const leader = label.length >= LABEL_WIDTH ? label : `${`${label}: `.padEnd(LABEL_WIDTH - 1, '.')} `;
  return leader + (typeof value === 'number' ? formatG(value, 5) : value);
}

/** A column for the sign, then the magnitude in a field of some width. */
function signed(value: number, magnitude: string, width: number): string {
  return (value < 0 ? '-' : ' ') + magnitude.padEnd(width);
}

export function scientific(value: number, decimals: number, width: number): string {
  return signed(value, formatE(Math.abs(value), decimals), width);
}

export function fixed(value: number, decimals: number, width: number): string {
  return signed(value, formatF(Math.abs(value), decimals), width);
}

/** A text in lines that fit a box. */
export function wrapped(text: string): string[] {
  return text.replace(/\s+/g, ' ').match(new RegExp(`\\S.{0,${ROOM - 1}}(?= |$)|\\S{1,${ROOM}}`, 'g')) ?? [];
}

/** What stands in a box in place of a result. */
export function failureLines(entry: Finding, headline = 'No result!'): string[] {
  return [headline, ...wrapped('message' in entry ? String(entry.message) : entry.status)];
}

/** The box that ends a report of several responses' moments. */
export function correlationBox(tags: readonly number[], correlations: readonly (readonly number[])[]): string {
  const rows = correlations.flatMap((row, i) =>
    row.slice(i + 1).map((rho, k) => {
      const value = Number.isFinite(rho) ? fixed(rho, 7, 11) : '     -';
      return `  ${String(tags[i]).padEnd(6)} ${String(tags[i + 1 + k]).padEnd(7)} ${value}`;
    }),
  );
  const lines = tags.length === 1 ? ['Only one limit-state function!'] : [' gFun   gFun     Correlation', ...rows];
  return box(['RESPONSE CORRELATION COEFFICIENTS', '', ...lines]);
}
