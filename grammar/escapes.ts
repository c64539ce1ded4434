const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

const ESCAPE = /\\(?:\n[ \t]*|[0-3][0-7]{2}|[0-7]{1,2}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[^]|$)/g;

function decode(escape: string): string {
  if (escape.length === 1) return escape;
  const letter = escape[1];
  if (letter === '\n') return ' ';
  if (letter >= '0' && letter <= '7') return String.fromCharCode(parseInt(escape.slice(1), 8));
  if (escape.length === 2) return CONTROLS[letter] ?? letter;
  // Digits that would pass the last code point are ordinary text.
  let end = escape.length;
  while (parseInt(escape.slice(2, end), 16) > 0x10ffff) end--;
  return String.fromCodePoint(parseInt(escape.slice(2, end), 16)) + escape.slice(end);
}

/** Performs Tcl's backslash substitution. */
export function decodeEscapes(text: string): string {
  return text.includes('\\') ? text.replace(ESCAPE, decode) : text;
}

/** The only substitution inside braces: a backslash, a newline and the indentation after it become a space. */
export function joinContinuedLines(text: string): string {
  return text.includes('\\\n') ? text.replace(/\\(?:\n[ \t]*|[^])/g, (pair) => (pair[1] === '\n' ? ' ' : pair)) : text;
}

/** The offset of the brace that closes the one at `open`, or -1 when there is none before `end`. */
export function matchingBrace(text: string, open: number, end: number): number {
  let depth = 0;
  for (let i = open; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === 0x5c) i++;
    else if (code === 0x7b) depth++;
    else if (code === 0x7d && --depth === 0) return i;
  }
  return -1;
}

/** How deep the braces of a text nest. */
export function braceDepth(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (text[i] === '{') deepest = Math.max(deepest, ++depth);
    else if (text[i] === '}') depth--;
  }
  return deepest;
}
