/** The offset after the `[...]` set that starts at `start`, if the character is in it; else -1. */
function matchSet(pattern: string, start: number, character: string): number {
  for (let p = start + 1; p < pattern.length && pattern[p] !== ']';) {
    const first = pattern[p++];
    let last = first;
    if (pattern[p] === '-') {
      if (p + 1 === pattern.length) return -1;
      last = pattern[p + 1];
      p += 2;
    }
    if ((first <= character && character <= last) || (last <= character && character <= first)) {
      const close = pattern.indexOf(']', p);
      return close < 0 ? pattern.length : close + 1;
    }
  }
  return -1;
}

/** The offset after the pattern's item at `p`, if it matches the character; else -1. */
function matchOne(pattern: string, p: number, character: string): number {
  if (pattern[p] === '?') return p + 1;
  if (pattern[p] === '[') return matchSet(pattern, p, character);
  const at = pattern[p] === '\\' ? p + 1 : p;
  return pattern[at] === character ? at + 1 : -1;
}

/** Tcl's `string match`. Only the latest star is ever retried, so no pattern takes exponential time. */
export function matchGlob(pattern: string, text: string, ignoreCase = false): boolean {
  if (ignoreCase) return matchGlob(pattern.toLowerCase(), text.toLowerCase());
  let p = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let t = 0; t < text.length;) {
    if (pattern[p] === '*') {
      afterStar = ++p;
      starEnd = t;
    } else if ((p = matchOne(pattern, p, text[t])) >= 0) {
      t++;
    } else if (afterStar < 0) {
      return false;
    } else {
      p = afterStar;
      t = ++starEnd;
    }
  }
  while (pattern[p] === '*') p++;
  return p === pattern.length;
}
