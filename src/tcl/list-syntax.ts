import { decodeEscapes, matchingBrace } from '../../grammar/escapes.js';
import { TclError } from './errors.js';

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const BACKSLASH = 0x5c;

/** Splits the text of a list into its elements. `starts` receives the offset at which each element's content begins. */
export function splitList(text: string, kind: 'list' | 'dict' = 'list', starts?: number[]): string[] {
  const elements: string[] = [];
  const { length } = text;
  const fault = (message: string, code: string): TclError =>
    new TclError(message, `TCL VALUE ${kind === 'list' ? 'LIST' : 'DICTIONARY'} ${code}`);
  for (let i = 0; ;) {
    while (i < length && isSpace(text.charCodeAt(i))) i++;
    if (i >= length) return elements;
    const opener = text[i];
    if (opener !== '{' && opener !== '"') {
      const end = endOfBareElement(text, i);
      starts?.push(i);
      elements.push(decodeEscapes(text.slice(i, end)));
      i = end;
      continue;
    }
    const noun = opener === '{' ? 'brace' : 'quote';
    const close = opener === '{' ? matchingBrace(text, i, length) : closingQuote(text, i);
    if (close < 0) throw fault(`unmatched open ${noun} in ${kind}`, noun.toUpperCase());
    const content = text.slice(i + 1, close);
    starts?.push(i + 1);
    elements.push(opener === '{' ? content : decodeEscapes(content));
    i = close + 1;
    if (i < length && !isSpace(text.charCodeAt(i))) {
      const junk = text.slice(i, i + 20).split(/[ \t-\r]/)[0];
      throw fault(`${kind} element in ${noun}s followed by "${junk}" instead of space`, 'JUNK');
    }
  }
}

function endOfBareElement(text: string, start: number): number {
  let i = start;
  while (i < text.length) {
    const code = text.charCodeAt(i);
    if (isSpace(code)) break;
    i++;
    if (code === BACKSLASH && text[i++] === '\n') while (text[i] === ' ' || text[i] === '\t') i++;
  }
  return Math.min(i, text.length);
}

function closingQuote(text: string, open: number): number {
  for (let i = open + 1; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (text[i] === '"') return i;
  }
  return -1;
}

const SPECIAL = /[ \t-\r{}[\]$;"\\]/;
const WANTS_BRACES = /^[{"]|[ \t-\r[$;\\]/;
const ESCAPED: Readonly<Record<string, string>> = { '\n': 'n', '\t': 't', '\r': 'r', '\f': 'f', '\v': 'v' };

function canBeBraced(text: string): boolean {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '{') depth++;
    else if (character === '}' && --depth < 0) return false;
    else if (character === '\\' && (++i === text.length || text[i] === '\n')) return false;
  }
  return depth === 0;
}

/** Quotes an element as Tcl does. A `#` that starts the first element is quoted, lest the list read as a comment. */
export function quoteElement(text: string, isFirst = true): string {
  if (text === '') return '{}';
  const hash = isFirst && text[0] === '#';
  if (!SPECIAL.test(text)) return hash ? `{${text}}` : text;
  if (!canBeBraced(text)) {
    return (hash ? '\\' : '') + text.replace(/[ \t-\r{}[\]$;"\\]/g, (c) => `\\${ESCAPED[c] ?? c}`);
  }
  return hash || WANTS_BRACES.test(text) ? `{${text}}` : text.replace(/[\]"]/g, '\\$&');
}

/** Tcl's `concat`: trims each text and joins those that are left with spaces. */
export function concatTexts(texts: readonly string[]): string {
  const kept: string[] = [];
  for (const text of texts) {
    let start = 0;
    let end = text.length;
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    if (end < text.length && text.charCodeAt(end - 1) === BACKSLASH) end++;
    if (end > start) kept.push(text.slice(start, end));
  }
  return kept.join(' ');
}
