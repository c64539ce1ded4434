import { ensemble } from '../../ensemble.js';
import { TclError, wrongArguments } from '../../errors.js';
import { matchGlob } from '../../glob-match.js';
import { toIndex } from '../../indices.js';
import type { CommandFunction, Interp } from '../../interp.js';
import { checkStringLength } from '../../limits.js';
import { peekList, toSafeInt, toText, type Value } from '../../value.js';
import { withUsage, truth } from '../table.js';
import { characterClasses, compareTexts, isSpace, lowerCase, upperCase } from './characters.js';
import { stringIs } from './string-is.js';

function isOption(value: Value, name: string): boolean {
  const word = toText(value);
  return word.length > 1 && name.startsWith(word);
}

function badOption(value: Value, choices: string): TclError {
  return new TclError(`bad option "${toText(value)}": must be ${choices}`, 'TCL LOOKUP INDEX option');
}

/** Whether a third argument, which comes first, asks to ignore case. */
function ignoresCase(args: readonly Value[]): boolean {
  if (args.length === 3 && !isOption(args[0], '-nocase')) throw badOption(args[0], '-nocase');
  return args.length === 3;
}

function comparison(name: string, result: (order: number) => Value): CommandFunction {
  const usage = `string ${name} ?-nocase? ?-length int? string1 string2`;
  return withUsage(usage, 2, 5, (args) => {
    const options = args.length - 2;
    let texts = [toText(args[options]), toText(args[options + 1])];
    let length = -1;
    for (let i = 0; i < options; i++) {
      if (isOption(args[i], '-nocase')) texts = texts.map(lowerCase);
      else if (!isOption(args[i], '-length')) throw badOption(args[i], '-nocase or -length');
      else if (++i < options) length = toSafeInt(args[i]);
      else throw wrongArguments(usage);
    }
    if (length >= 0) texts = texts.map((text) => text.slice(0, length));
    return result(compareTexts(texts[0], texts[1]));
  });
}

function caseChange(name: string, convert: (text: string) => string): CommandFunction {
  return withUsage(`string ${name} string ?first? ?last?`, 1, 3, ([value, from, to]) => {
    const text = toText(value);
    if (from === undefined) return convert(text);
    const first = Math.max(toIndex(from, text.length - 1), 0);
    const end = (to === undefined ? first : toIndex(to, text.length - 1)) + 1;
    return end <= first ? text : text.slice(0, first) + convert(text.slice(first, end)) + text.slice(end);
  });
}

const isBlank = (character: string): boolean => character === '\0' || isSpace(character);

function trimming(name: string, left: boolean, right: boolean): CommandFunction {
  return withUsage(`string ${name} string ?chars?`, 1, 2, ([value, characters]) => {
    const text = toText(value);
    const set = characters === undefined ? undefined : toText(characters);
    const trims = set === undefined ? isBlank : (character: string) => set.includes(character);
    let start = 0;
    let end = text.length;
    while (left && start < end && trims(text[start])) start++;
    while (right && end > start && trims(text[end - 1])) end--;
    return text.slice(start, end);
  });
}

function map(args: readonly Value[], interp: Interp): Value {
  const fold = ignoresCase(args) ? lowerCase : (text: string) => text;
  const pairs = peekList(args[args.length - 2]).map(toText);
  if (pairs.length % 2 === 1) throw new TclError('char map list unbalanced', 'TCL OPERATION MAP UNBALANCED');
  const text = toText(args[args.length - 1]);
  const subject = fold(text);
  const rules = pairs.flatMap((word, i) => {
    const key = fold(word);
    return i % 2 === 1 || key === '' ? [] : [{ key, replacement: pairs[i + 1], next: subject.indexOf(key) }];
  });
  let result = '';
  for (let done = 0; ;) {
    let first: (typeof rules)[number] | undefined;
    for (const rule of rules) {
      if (rule.next >= 0 && rule.next < done) rule.next = subject.indexOf(rule.key, done);
      if (rule.next >= 0 && (!first || rule.next < first.next)) first = rule;
    }
    if (!first) return result + text.slice(done);
    interp.poll();
    result += text.slice(done, first.next) + first.replacement;
    done = first.next + first.key.length;
  }
}

function replace([value, from, to, insert = '']: readonly Value[]): Value {
  const text = toText(value);
  const first = toIndex(from, text.length - 1);
  const last = toIndex(to, text.length - 1);
  if (last < 0 || first >= text.length || last < first) return value;
  return text.slice(0, Math.max(first, 0)) + toText(insert) + text.slice(last + 1);
}

const isWordCharacter = (character: string | undefined): boolean => characterClasses.wordchar.test(character ?? '');

export const string = ensemble('string', {
  bytelength: withUsage('string bytelength string', 1, 1, ([value]) => {
    // Tcl keeps a NUL in two bytes.
    return Buffer.byteLength(toText(value).replaceAll('\0', '00'));
  }),
  cat: (args) => (args.length === 1 ? args[0] : args.map(toText).join('')),
  compare: comparison('compare', (order) => order),
  equal: comparison('equal', (order) => truth(order === 0)),
  first: withUsage('string first needleString haystackString ?startIndex?', 2, 3, ([needle, haystack, start = 0]) => {
    const [word, text] = [toText(needle), toText(haystack)];
    const from = toIndex(start, text.length - 1);
    return word === '' ? -1 : text.indexOf(word, from);
  }),
  index: withUsage('string index string charIndex', 2, 2, ([value, index]) => {
    const text = toText(value);
    return text.charAt(toIndex(index, text.length - 1));
  }),
  is: stringIs,
  last: withUsage('string last needleString haystackString ?startIndex?', 2, 3, ([needle, haystack, last = 'end']) => {
    const [word, text] = [toText(needle), toText(haystack)];
    const from = toIndex(last, text.length - 1) + 1 - word.length;
    return word === '' || from < 0 ? -1 : text.lastIndexOf(word, from);
  }),
  length: withUsage('string length string', 1, 1, ([value]) => toText(value).length),
  map: withUsage('string map ?-nocase? charMap string', 2, 3, map),
  match: withUsage('string match ?-nocase? pattern string', 2, 3, (args) =>
    truth(matchGlob(toText(args[args.length - 2]), toText(args[args.length - 1]), ignoresCase(args))),
  ),
  range: withUsage('string range string first last', 3, 3, ([value, from, to]) => {
    const text = toText(value);
    const first = Math.max(toIndex(from, text.length - 1), 0);
    return text.slice(first, Math.max(toIndex(to, text.length - 1) + 1, first));
  }),
  repeat: withUsage('string repeat string count', 2, 2, ([value, times]) => {
    const text = toText(value);
    const count = Math.max(toSafeInt(times), 0);
    checkStringLength(text.length * count);
    return text.repeat(count);
  }),
  replace: withUsage('string replace string first last ?string?', 3, 4, replace),
  reverse: withUsage('string reverse string', 1, 1, ([value]) => Array.from(toText(value)).reverse().join('')),
  tolower: caseChange('tolower', lowerCase),
  totitle: caseChange('totitle', (text) => upperCase(text.charAt(0)) + lowerCase(text.slice(1))),
  toupper: caseChange('toupper', upperCase),
  trim: trimming('trim', true, true),
  trimleft: trimming('trimleft', true, false),
  trimright: trimming('trimright', false, true),
  wordend: withUsage('string wordend string index', 2, 2, ([value, index]) => {
    const text = toText(value);
    const start = Math.max(toIndex(index, text.length - 1), 0);
    let end = start;
    while (isWordCharacter(text[end])) end++;
    return Math.min(Math.max(end, start + 1), text.length);
  }),
  wordstart: withUsage('string wordstart string index', 2, 2, ([value, index]) => {
    const text = toText(value);
    let start = Math.max(Math.min(toIndex(index, text.length - 1), text.length - 1), 0);
    if (isWordCharacter(text[start])) while (isWordCharacter(text[start - 1])) start--;
    return start;
  }),
});
