// Tcl's advanced regular expressions, as its re_syntax page defines them, parsed into a tree.
import { once } from '../../../base/once.js';
import { TclError } from '../../errors.js';
import { list } from '../../value.js';
import { characterClasses, lowerCase, upperCase } from '../text/characters.js';

export interface RegexFlags {
  readonly ignoreCase?: boolean;
  readonly expanded?: boolean;
  /** `.` and `[^…]` stop at a line end. */
  readonly lineStop?: boolean;
  /** `^` and `$` hold at line ends. */
  readonly lineAnchor?: boolean;
}

export type CharacterTest = (character: string) => boolean;

/** `^` and `$` are the ends of a line, `A` and `Z` those of the text; the other letters are those of Tcl's escapes. */
export type Anchor = '^' | '$' | 'start' | 'A' | 'Z' | 'm' | 'M' | 'y' | 'Y';

export type RegexNode =
  | { readonly kind: 'character'; readonly test: CharacterTest }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'lookahead'; readonly body: RegexNode; readonly negated: boolean }
  | { readonly kind: 'sequence'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly body: RegexNode; readonly index: number }
  | { readonly kind: 'backReference'; readonly index: number; readonly ignoreCase: boolean }
  | Repeat;

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly least: number;
  readonly most: number;
  /** Undefined for `{n}`, which prefers what its body prefers. */
  readonly greedy: boolean | undefined;
}

const FAULTS = {
  BADBR: 'invalid repetition count(s)',
  BADOPT: 'invalid embedded option',
  BADRPT: 'quantifier operand invalid',
  EBRACE: 'braces {} not balanced',
  EBRACK: 'brackets [] not balanced',
  ECOLLATE: 'invalid collating element',
  ECTYPE: 'invalid character class',
  EESCAPE: 'invalid escape \\ sequence',
  EPAREN: 'parentheses () not balanced',
  ERANGE: 'invalid character range',
  ESUBREG: 'invalid backreference number',
  ETOOBIG: 'regular expression is too complex',
  BASIC: 'basic and extended syntax, (?b) and (?e), are not supported',
} as const;

export function regexFault(code: keyof typeof FAULTS): TclError {
  const message = `couldn't compile regular expression pattern: ${FAULTS[code]}`;
  return new TclError(message, list(['REGEXP', `REG_${code}`, FAULTS[code]]));
}

const namedClasses = once(() => {
  const { control, ...others } = characterClasses;
  const all = Object.entries({ ...others, cntrl: control, blank: /[ \t]/ });
  return new Map(all.filter(([name]) => name !== 'wordchar'));
});
const SHORTHANDS = new Map(Object.entries({ d: 'digit', s: 'space', w: 'wordchar' } as const));

function shorthandClass(letter: string): RegExp | undefined {
  const name = SHORTHANDS.get(letter);
  return name && characterClasses[name];
}

const ESCAPES = new Map(Object.entries({ a: 7, b: 8, B: 92, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 }));
const OPTIONS: Readonly<Record<string, RegexFlags>> = {
  c: { ignoreCase: false },
  i: { ignoreCase: true },
  m: { lineStop: true, lineAnchor: true },
  n: { lineStop: true, lineAnchor: true },
  p: { lineStop: true, lineAnchor: false },
  q: {},
  s: { lineStop: false, lineAnchor: false },
  t: { expanded: false },
  w: { lineStop: false, lineAnchor: true },
  x: { expanded: true },
};
const MOST_NESTING = 200;

class Parser {
  groups = 0;
  private at = 0;
  private depth = 0;
  private inLookahead = false;
  private readonly closed = new Set<number>();

  constructor(
    private readonly source: string,
    private flags: RegexFlags,
  ) {}

  parse(): RegexNode {
    const literal = this.take(/^\*\*\*[:=]/)?.[0] === '***=' || this.readOptions().includes('q');
    if (literal) return { kind: 'sequence', parts: this.source.slice(this.at).split('').map(this.literal, this) };
    const pattern = this.choice();
    if (this.at < this.source.length) throw regexFault('EPAREN');
    return pattern;
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    const match = token.exec(this.source.slice(this.at)) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private readOptions(): string {
    const [, letters = '', close = ')'] = this.take(/^\(\?([a-z]+)(\)?)/i) ?? [];
    if (/[be]/.test(letters)) throw regexFault('BASIC');
    if (close === '' || ![...letters].every((letter) => letter in OPTIONS)) throw regexFault('BADOPT');
    for (const letter of letters) this.flags = { ...this.flags, ...OPTIONS[letter] };
    return letters;
  }

  private skipComments(): void {
    this.take(this.flags.expanded ? /^(?:\s|#.*|\(\?#[^)]*\)?)+/ : /^(?:\(\?#[^)]*\)?)+/);
  }

  private choice(): RegexNode {
    if (++this.depth > MOST_NESTING) throw regexFault('ETOOBIG');
    const parts = [this.sequence()];
    while (this.take(/^\|/)) parts.push(this.sequence());
    this.depth--;
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    for (this.skipComments(); !'|)'.includes(this.source.charAt(this.at)); this.skipComments()) {
      parts.push(this.constraint() ?? this.quantified(this.atom()));
    }
    return { kind: 'sequence', parts };
  }

  private quantified(body: RegexNode): RegexNode {
    this.skipComments();
    const [, symbol, lazy] = this.take(/^([*+?])(\??)/) ?? [];
    if (symbol) {
      return {
        kind: 'repeat',
        body,
        least: symbol === '+' ? 1 : 0,
        most: symbol === '?' ? 1 : Infinity,
        greedy: !lazy,
      };
    }
    const [, low, comma, high, close] = this.take(/^\{(\d+)(,?)(\d*)(\}\??)?/) ?? [];
    if (low === undefined) return body;
    if (!close) throw regexFault(this.at === this.source.length ? 'EBRACE' : 'BADBR');
    const least = Number(low);
    const most = !comma ? least : high ? Number(high) : Infinity;
    if (least > most || Math.max(least, Number(high)) > 255) throw regexFault('BADBR');
    return { kind: 'repeat', body, least, most, greedy: comma ? close === '}' : undefined };
  }

  private constraint(): RegexNode | undefined {
    const [, symbol, letter, edge, look] = this.take(/^(?:([$^])|\\([AZmMyY])|\[\[:([<>]):\]\]|\(\?([=!]))/) ?? [];
    if (symbol)
      return { kind: 'anchor', anchor: this.flags.lineAnchor ? (symbol as Anchor) : symbol === '^' ? 'start' : 'Z' };
    if (letter || edge) return { kind: 'anchor', anchor: (letter as Anchor | undefined) ?? (edge === '<' ? 'm' : 'M') };
    if (!look) return undefined;
    const outer = this.inLookahead;
    this.inLookahead = true;
    const body = this.enclosed();
    this.inLookahead = outer;
    return { kind: 'lookahead', body, negated: look === '!' };
  }

  private enclosed(): RegexNode {
    const body = this.choice();
    if (!this.take(/^\)/)) throw regexFault('EPAREN');
    return body;
  }

  private atom(): RegexNode {
    if (this.take(/^(?:[*+?]|\{\d)/)) throw regexFault('BADRPT');
    if (this.take(/^\(\?:/)) return this.enclosed();
    const character = this.source[this.at++];
    if (character === '.') return this.set([], true);
    if (character === '[') return this.bracket();
    if (character === '\\') return this.escape();
    if (character !== '(') return this.literal(character);
    if (this.inLookahead) return this.enclosed();
    const index = ++this.groups;
    const body = this.enclosed();
    this.closed.add(index);
    return { kind: 'group', body, index };
  }

  private literal(character: string): RegexNode {
    return this.set([(other) => other === character], false);
  }

  private set(tests: readonly CharacterTest[], negated: boolean): RegexNode {
    const { ignoreCase, lineStop } = this.flags;
    const exact: CharacterTest = (c) => tests.some((test) => test(c));
    const has: CharacterTest = ignoreCase ? (c) => exact(c) || exact(lowerCase(c)) || exact(upperCase(c)) : exact;
    return { kind: 'character', test: negated ? (c) => !has(c) && !(lineStop && c === '\n') : has };
  }

  private escape(): RegexNode {
    const letter = this.take(/^[dsw]/i)?.[0];
    const shorthand = letter && shorthandClass(letter.toLowerCase());
    if (shorthand) return this.set([(c) => shorthand.test(c)], letter < 'a');
    const digits = /^[1-9]\d*/.exec(this.source.slice(this.at))?.[0];
    const index = Number(digits);
    if (!digits || (index > 9 && index > this.groups)) return this.literal(this.escapedCharacter());
    if (!this.closed.has(index) || this.inLookahead) throw regexFault('ESUBREG');
    this.at += digits.length;
    return { kind: 'backReference', index, ignoreCase: this.flags.ignoreCase ?? false };
  }

  private escapedCharacter(): string {
    const [text, octal] =
      this.take(/^(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|([0-3][0-7]{0,2}|[4-7][0-7]?))/) ?? [];
    if (text) return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(text.slice(1), 16));
    const controlled = this.take(/^c([^])/)?.[1];
    if (controlled) return String.fromCharCode(controlled.charCodeAt(0) & 31);
    const character = this.source.charAt(this.at++);
    const code = ESCAPES.get(character);
    if (code !== undefined) return String.fromCharCode(code);
    if (/^[a-z\d]?$/i.test(character)) throw regexFault('EESCAPE');
    return character;
  }

  /** A character, or a class of them, inside brackets. */
  private member(): string | RegExp {
    if (this.at >= this.source.length) throw regexFault('EBRACK');
    const [, mark, name, close] = this.take(/^\[([:.=])([^]*?)(\1\]|$)/) ?? [];
    if (close === '') throw regexFault('EBRACK');
    if (mark) {
      const member = mark === ':' ? namedClasses().get(name) : name.length === 1 ? name : undefined;
      if (member === undefined) throw regexFault(mark === ':' ? 'ECTYPE' : 'ECOLLATE');
      return member;
    }
    const character = this.source[this.at++];
    if (character !== '\\') return character;
    return shorthandClass(this.take(/^[dsw]/)?.[0] ?? '') ?? this.escapedCharacter();
  }

  private bracket(): RegexNode {
    const negated = this.take(/^\^/) !== undefined;
    const tests: CharacterTest[] = [];
    do {
      const low = this.member();
      const isRange = this.take(/^-(?!\])/);
      const high = isRange ? this.member() : low;
      if (typeof low !== 'string' && !isRange) tests.push((c) => low.test(c));
      else if (typeof low !== 'string' || typeof high !== 'string' || low > high) throw regexFault('ERANGE');
      else tests.push((c) => low <= c && c <= high);
      if (isRange && this.take(/^-(?!\])/)) throw regexFault('ERANGE');
    } while (!this.take(/^\]/));
    return this.set(tests, negated);
  }
}

export function parseRegex(source: string, flags: RegexFlags): { pattern: RegexNode; groups: number } {
  const parser = new Parser(source, flags);
  return { pattern: parser.parse(), groups: parser.groups };
}
