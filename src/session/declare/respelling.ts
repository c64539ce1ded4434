// Words that are not spelt as declared, but whose meaning is plain.
import { toText, tryDouble, type Value } from '../../tcl/index.js';
import { isTypeset, plainText } from '../../tcl/typeset.js';
import { Text } from '../../tcl/value.js';
import { startsComment } from './words.js';

function isTypesetWord(word: Value): boolean {
  return typeof word === 'string' ? isTypeset(word) : word instanceof Text && isTypeset(word.text);
}

/**
 * The words with plain dashes and spaces in their flags and numbers; the same array if there is nothing to change.
 * A script's code is made plain when it is read, so these are words that were quoted or computed.
 */
export function withoutTypesetting(values: readonly Value[]): readonly Value[] {
  if (!values.some(isTypesetWord)) return values;
  const plain = values.map((word) => {
    if (!isTypesetWord(word)) return word;
    const text = plainText(toText(word)).trim();
    const isCode = /^-[a-z]\w*(?:\s|$)/i.test(text) || text.split(/\s+/).every((one) => tryDouble(one) !== undefined);
    return isCode ? text : word;
  });
  return plain.some((word, i) => word !== values[i]) ? plain : values;
}

/** OpenSees shortens these words in some commands and not in others. */
const SHORT_FORMS: Readonly<Record<string, string>> = {
  factor: 'fact',
  element: 'ele',
  acceleration: 'accel',
  velocity: 'vel',
  displacement: 'disp',
  material: 'mat',
  direction: 'dir',
  tolerance: 'tol',
};

function stemOf(spelling: string): string {
  const word = spelling.replace(/^-+/, '').toLowerCase();
  const singular = word.length > 3 ? word.replace(/(?<!s)s$/, '') : word;
  return Object.hasOwn(SHORT_FORMS, singular) ? SHORT_FORMS[singular] : singular;
}

/**
 * The flag that a word is but for its dashes, its letter case, a plural or a usual short form. A flag that is merely
 * near is not taken, since it may be another flag of OpenSees: `-releasey` is not `-release`.
 */
export function flagMeant(word: string, flags: Iterable<string>): string | undefined {
  if (!/^-{0,2}[a-z]\w+$/i.test(word)) return undefined;
  const stem = stemOf(word);
  return [...flags].find((flag) => stemOf(flag) === stem);
}

/**
 * The words with the first misspelt flag mended, and what was done; undefined if there is none. A flag without its dash
 * is mended only at `trouble`, where reading stopped, because elsewhere it may be a name.
 */
export function respelt(
  values: readonly Value[],
  start: number,
  trouble: number,
  flags: ReadonlySet<string>,
): { values: Value[]; notice: string } | undefined {
  const texts = values.map((word) => (typeof word === 'string' || word instanceof Text ? toText(word) : ''));
  for (let at = start; at < values.length && !startsComment(texts[at]); at++) {
    if (flags.has(texts[at]) || !(texts[at].startsWith('-') || at === trouble)) continue;
    const count = texts[at] === '-' ? 2 : 1;
    const given = texts.slice(at, at + count);
    // A flag may come in one word with its values, as when a variable holds both.
    const [first, ...others] = given.join('').trim().split(/\s+/);
    const meant = flags.has(first) ? first : flagMeant(first, flags);
    if (meant === undefined || (others.length > 0 && (!first.startsWith('-') || /[{}"\\]/.test(given[0])))) continue;
    const notice = `reading "${given.join(' ')}" as ${[meant, ...others].join(' ')}`;
    return { values: [...values.slice(0, at), meant, ...others, ...values.slice(at + count)], notice };
  }
  return undefined;
}
