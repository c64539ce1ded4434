import { parseScript } from './parsers.js';
import type { Script } from './syntax.js';

export { parseExpression, parseScript, parseTemplate } from './parsers.js';
export type { Substitutions } from './script-tokens.js';
export * from './syntax.js';

const PIECE = 8192;

/** Parses a script a few thousand characters at a time, so that the tree of a long file is never held at once. */
export function* parseInPieces(text: string, start = 0, end = text.length): Generator<Script> {
  for (let from = start, size = PIECE; from < end;) {
    let to = text.indexOf('\n', from + size);
    while (to >= 0 && text[to - 1] === '\\') to = text.indexOf('\n', to + 1);
    if (to < 0 || to > end) to = end;
    const { commands, fault } = parseScript(text, from, to);
    const isCutShort = to < end && fault?.incomplete === true;
    yield isCutShort ? { commands } : { commands, fault };
    if (fault && !isCutShort) return;
    size = isCutShort && commands.length === 0 ? 4 * (to - from) : PIECE;
    from = isCutShort ? fault.start : to;
  }
}

/** Whether a script leaves no brace, quote or bracket open, and does not end in a continued line. */
export function isComplete(text: string): boolean {
  const { fault } = parseScript(text);
  if (fault) return !fault.incomplete;
  let backslashes = 0;
  while (text[text.length - 2 - backslashes] === '\\') backslashes++;
  return !(text.endsWith('\n') && backslashes % 2 === 1);
}
