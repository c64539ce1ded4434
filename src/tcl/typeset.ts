// Scripts that are pasted from a web page, a PDF or a word processor have typeset dashes and spaces where their author
// typed a hyphen or a space.
import { type CommandNode, literalText, parseScript, type WordPart } from '../../grammar/index.js';

const TYPESET = /[\xa0\u2002-\u200b\u202f\u3000\u2010-\u2015\u2212\uff0d]/;
/** A space before `000` separates thousands. To part the number there would give a wrong value, so it stays. */
const SPACES = /(?<!\d)[\xa0\u2002-\u200b\u202f\u3000]|[\xa0\u2002-\u200b\u202f\u3000](?!0\d\d)/g;
const DASHES = /[\u2010-\u2015\u2212\uff0d]/g;
/** What comes before the dash of a flag, a negative number or an exponent, unlike one within a name. */
const BEFORE_SIGN = /(?:^|[\s{]|[\d.][eE])$/;

/** Their braced words are the user's text, not scripts or lists. */
const TAKE_TEXT = new Set(['puts', 'string', 'regexp', 'regsub', 'format', 'append', 'split', 'error', 'open', 'file']);
const TAKE_EXPRESSIONS = new Set(['expr', 'if', 'while']);

export const TYPESET_NOTICE = 'typeset dashes and spaces are read as plain ones';

export function isTypeset(text: string): boolean {
  return TYPESET.test(text);
}

/** Has the same length as the text. */
export function plainText(text: string): string {
  return text.replace(SPACES, ' ').replace(DASHES, '-');
}

/**
 * A script with plain dashes and spaces in its code, and the offset of the first change. Comments, quoted text and
 * names such as `Kobe–1995.txt` stay as they are.
 */
export function plainScript(text: string): { plain: string; first?: number } {
  // Most have such characters only in their comments, and are spared the parsing.
  if (!isTypeset(text) || !isTypeset(text.replace(/(?:^|;)[ \t]*#.*/gm, ''))) return { plain: text };
  const plain = plainText(text);
  const result = plain.split('');
  const keep = (start: number, end: number, holds = (_at: number): boolean => true): void => {
    for (let at = start; at < end; at++) if (text[at] !== plain[at] && holds(at)) result[at] = text[at];
  };
  const isWithinName = (at: number): boolean =>
    plain[at] === '-' &&
    !(BEFORE_SIGN.test(plain.slice(Math.max(0, at - 2), at)) && /[\w.$[(-]/.test(plain[at + 1] ?? ''));

  const visitParts = (parts: readonly WordPart[], holds: ((at: number) => boolean) | undefined): void => {
    for (const part of parts) {
      if (part.kind === 'script') part.commands.forEach((command) => visit(command, false));
      else keep(part.start, part.end, holds);
    }
  };
  const visit = ({ words }: CommandNode, isArithmetic: boolean): void => {
    const name = literalText(words[0]) ?? '';
    words.forEach(({ kind, parts, start, end }, i) => {
      if (!isTypeset(text.slice(start, end))) return;
      const isExpression = isArithmetic || name === 'expr' || (i === 1 && TAKE_EXPRESSIONS.has(name));
      if (kind === 'quoted') visitParts(parts, undefined);
      else if (kind === 'bare') visitParts(parts, (at) => !isExpression && isWithinName(at));
      else if (TAKE_TEXT.has(name)) keep(start, end);
      else visitScript(start + 1, end - 1, isExpression);
    });
  };
  const visitScript = (start: number, end: number, isArithmetic: boolean): void => {
    const { commands, fault } = parseScript(plain, start, end);
    let from = start;
    const keepComments = (to: number): void => {
      for (const { index, 0: comment } of plain.slice(from, to).matchAll(/#.*/g))
        keep(from + index, from + index + comment.length);
    };
    for (const command of commands) {
      keepComments(command.start);
      visit(command, isArithmetic);
      from = command.end;
    }
    keepComments(fault?.start ?? end);
    if (fault && !isArithmetic) keep(fault.start, end);
  };

  visitScript(0, text.length, false);
  const first = result.findIndex((character, at) => character !== text[at]);
  return first < 0 ? { plain: text } : { plain: result.join(''), first };
}
