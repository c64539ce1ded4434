// The tokens by which the 2003 and 2008 dialects name quantities inside a limit state's expression.
import { candidatesIn } from './limit-state-lexer.js';

/** A response of the structure, or a number in a file. Components, rows and columns count from 1. */
export type Reading =
  | { readonly kind: 'node'; readonly node: number; readonly dof: number; readonly motion: 'disp' | 'vel' | 'accel' }
  | { readonly kind: 'element'; readonly element: number; readonly path: string[]; readonly component: number }
  | { readonly kind: 'file'; readonly file: string; readonly row: number; readonly column: number };

export type Meaning = Reading | { readonly kind: 'randomVariable'; readonly tag: number } | { readonly kind: 'tcl' };

export interface LimitStateToken {
  readonly start: number;
  readonly end: number;
  readonly dialect: 2003 | 2008;
  /** The Tcl variable that its spelling names: `u_3_1` or `u(3,1)`. */
  readonly name: string;
  readonly meaning: Meaning;
}

/** Each of the lexer's tokens starts like this. Other texts need not wait for it to load. */
const POSSIBLE_TOKEN = /\{|\$(?:x_|(?:xrv|ud*|(?:rec_)?(?:node|element))\()/;

const MOTIONS = { u: 'disp', ud: 'vel', udd: 'accel', disp: 'disp', vel: 'vel', accel: 'accel' } as const;

function nodeReading(motion: string, node: string, dof: string): Reading {
  return { kind: 'node', node: Number(node), dof: Number(dof), motion: MOTIONS[motion as keyof typeof MOTIONS] };
}

/** A fibre's coordinates are written with an underscore for the decimal point. */
function elementReading(element: string, response: string): Reading {
  const fibre = /^section_(\d+)_fiber_(-?\d+)_(\d+)_(-?\d+)_(\d+)_(stress|strain)$/.exec(response);
  if (fibre) {
    const [, section, ya, yb, za, zb, what] = fibre;
    const path = ['section', section, 'fiber', `${ya}.${yb}`, `${za}.${zb}`, 'stressStrain'];
    return { kind: 'element', element: Number(element), path, component: what === 'stress' ? 1 : 2 };
  }
  const path = response.split(/[_,]/);
  const component = path.length > 1 && /^\d+$/.test(path[path.length - 1]) ? Number(path.pop()) : 1;
  return { kind: 'element', element: Number(element), path, component };
}

const MEANINGS: readonly (readonly [RegExp, (...parts: string[]) => Meaning])[] = [
  [/^x_(\d+)$/, (tag) => ({ kind: 'randomVariable', tag: Number(tag) })],
  [/^xrv\((\d+)(?:,\d+)?\)$/, (tag) => ({ kind: 'randomVariable', tag: Number(tag) })],
  [/^(ud{0,2})_(\d+)_(\d+)$/, nodeReading],
  [/^(ud{0,2})\((\d+), *(\d+)\)$/, nodeReading],
  [/^rec_node_(disp|vel|accel)_(\d+)_(\d+)$/, nodeReading],
  [/^(?:rec_)?node\((\d+), *(\d+), *(disp|vel|accel)\)$/, (node, dof, motion) => nodeReading(motion, node, dof)],
  [/^rec_element_(\d+)_(.+)$/, elementReading],
  [/^(?:rec_)?element\((\d+), *(.+)\)$/, elementReading],
  [
    /^file_(.+)_(\d+)_(\d+)$/,
    (file, row, column) => ({ kind: 'file', file, row: Number(row), column: Number(column) }),
  ],
];

function meaningOf(name: string): Meaning {
  for (const [pattern, make] of MEANINGS) {
    const parts = pattern.exec(name);
    if (parts) return make(...parts.slice(1));
  }
  return { kind: 'tcl' };
}

/** The 2003 dialect reads a lower-case word at the very start as a variable, without braces. */
function leadingName(text: string): LimitStateToken[] {
  const name = /^(?!(?:true|false|yes|no|on|off|inf)\b)[a-z]\w*\b(?!\s*\()/.exec(text)?.[0];
  return name ? [{ start: 0, end: name.length, dialect: 2003, name, meaning: meaningOf(name) }] : [];
}

/** The tokens of the older dialects in an expression, in order. All that lies between them is plain Tcl. */
export function scanLimitState(text: string): LimitStateToken[] {
  const candidates = POSSIBLE_TOKEN.test(text) ? candidatesIn(text) : [];
  const found = candidates.flatMap(({ image, startOffset: start }): LimitStateToken[] => {
    const dialect = image.startsWith('{') ? 2003 : 2008;
    const name = dialect === 2003 ? image.slice(1, -1) : image.slice(1);
    const meaning = meaningOf(name);
    return dialect === 2008 && meaning.kind === 'tcl'
      ? []
      : [{ start, end: start + image.length, dialect, name, meaning }];
  });
  return [...leadingName(text), ...found];
}

/** The text with each of its tokens replaced. */
export function replaceTokens(
  text: string,
  tokens: readonly LimitStateToken[],
  replacement: (token: LimitStateToken) => string,
): string {
  const pieces = tokens.map((one, i) => text.slice(tokens[i - 1]?.end ?? 0, one.start) + replacement(one));
  return pieces.join('') + text.slice(tokens.at(-1)?.end ?? 0);
}
