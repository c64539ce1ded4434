// A shortcut past the grammar for plain commands, such as generated models consist of. It needs no start-up, is some ten
// times as fast, and gives the same trees, which a property test holds it to. It judges nothing: at `{*}`, an unusual
// name of a variable, deep nesting or any fault, it leaves the command to the grammar.
import { decodeEscapes, joinContinuedLines, matchingBrace } from './escapes.js';
import { bareWord, type Command, type Part, type Word } from './syntax.js';

export const DEEPEST = 16;

// The classes of characters, as bits.
const SPACE = 1;
const SEPARATOR = 2;
const CLOSE_BRACKET = 4;
const QUOTE = 8;
const CLOSE_PAREN = 16;
const SPECIAL = 32;
const NAME = 64;

const BACKSLASH = 0x5c;
const CLASSES = new Uint8Array(128);
for (const [bit, characters] of [
  [SPACE, ' \t\v\f\r'],
  [SEPARATOR, '\n;'],
  [CLOSE_BRACKET, ']'],
  [QUOTE, '"'],
  [CLOSE_PAREN, ')'],
  [SPECIAL, '$['],
  [NAME, '0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'],
] as const)
  for (let i = 0; i < characters.length; i++) CLASSES[characters.charCodeAt(i)] = bit;

/** Its methods give undefined or false for what is not plain. */
export class PlainReader {
  /** Where the latest command outside all brackets starts. */
  commandStart: number;
  protected depth = 0;

  constructor(
    protected readonly text: string,
    protected at: number,
    protected readonly end: number,
  ) {
    this.commandStart = at;
  }

  protected get next(): string {
    return this.at < this.end ? this.text[this.at] : '';
  }

  private nextIs(classes: number): boolean {
    const code = this.at < this.end ? this.text.charCodeAt(this.at) : 128;
    if (code !== BACKSLASH) return code < 128 && (CLASSES[code] & classes) !== 0;
    return ((this.at + 1 === this.end ? SPECIAL : this.text[this.at + 1] === '\n' ? SPACE : 0) & classes) !== 0;
  }

  /** A backslash takes the next character with it. */
  private step(): void {
    this.at += this.text.charCodeAt(this.at) === BACKSLASH ? 2 : 1;
  }

  private endsAt(classes: number): boolean {
    return this.at >= this.end || this.nextIs(classes);
  }

  /** Reads commands up to the end, or up to a character of the class `closer`. */
  script(commands: Command[], closer: number): boolean {
    for (;;) {
      while (this.nextIs(SPACE | SEPARATOR)) this.step();
      if (this.endsAt(closer)) return true;
      const start = this.at;
      if (this.depth === 0) this.commandStart = start;
      if (this.next === '#') {
        while (this.at < this.end && this.text[this.at] !== '\n') this.step();
        continue;
      }
      const words: Word[] = [];
      do {
        const word = this.word(SPACE | SEPARATOR | closer);
        if (!word) return false;
        words.push(word);
        while (this.nextIs(SPACE)) this.step();
      } while (!this.endsAt(SEPARATOR | closer));
      commands.push({ start, end: words[words.length - 1].end, words });
    }
  }

  private word(ends: number): Word | undefined {
    const { next } = this;
    if (next === '{' || next === '"') {
      const word = next === '{' ? this.braced() : this.quoted();
      return this.endsAt(ends) ? word : undefined;
    }
    const parts = this.parts(ends);
    return parts && bareWord(parts);
  }

  private braced(): Word | undefined {
    const start = this.at;
    const close = matchingBrace(this.text, start, this.end);
    if (close < 0) return undefined;
    const end = (this.at = close + 1);
    const text = joinContinuedLines(this.text.slice(start + 1, close));
    return { kind: 'braced', expand: false, parts: [{ kind: 'text', text, start: start + 1, end: close }], start, end };
  }

  private quoted(): Word | undefined {
    const start = this.at++;
    const parts = this.parts(QUOTE);
    return parts && this.close() ? { kind: 'quoted', expand: false, parts, start, end: this.at } : undefined;
  }

  /** Steps over the character at which reading has stopped, unless the text has ended. */
  private close(): boolean {
    return this.at++ < this.end;
  }

  private parts(ends: number): Part[] | undefined {
    let parts: Part[] | undefined;
    while (!this.endsAt(ends)) {
      const part = this.nextIs(SPECIAL) ? this.substitution() : this.literal(ends | SPECIAL);
      if (!part) return undefined;
      // An array that starts empty takes room for seventeen.
      if (parts) parts.push(part);
      else parts = [part];
    }
    return parts ?? [];
  }

  private literal(ends: number): Part {
    const start = this.at;
    do this.step();
    while (!this.endsAt(ends));
    return { kind: 'text', text: decodeEscapes(this.text.slice(start, this.at)), start, end: this.at };
  }

  protected substitution(): Part | undefined {
    const { next } = this;
    if (next === '\\' || ++this.depth > DEEPEST) return undefined;
    const part = next === '$' ? this.variable() : this.bracketed();
    this.depth--;
    return part;
  }

  private variable(): Part | undefined {
    const start = this.at++;
    const isBraced = this.next === '{';
    if (isBraced) this.at++;
    while (this.nextIs(NAME)) this.at++;
    const name = this.text.slice(start + (isBraced ? 2 : 1), this.at);
    if (isBraced)
      return this.text[this.at] === '}' && this.at < this.end
        ? { kind: 'variable', name, index: undefined, start, end: ++this.at }
        : undefined;
    if (name === '' || this.text.startsWith('::', this.at)) return undefined;
    if (this.next !== '(') return { kind: 'variable', name, index: undefined, start, end: this.at };
    this.at++;
    const index = this.parts(CLOSE_PAREN);
    return index && this.close() ? { kind: 'variable', name, index, start, end: this.at } : undefined;
  }

  private bracketed(): Part | undefined {
    const start = this.at++;
    const commands: Command[] = [];
    const isClosed = this.script(commands, CLOSE_BRACKET) && this.close();
    return isClosed ? { kind: 'script', commands, start, end: this.at } : undefined;
  }
}

/** Adds the plain commands with which a stretch of text begins, and gives the offset of what is left. */
export function readPlainCommands(text: string, start: number, end: number, commands: Command[]): number {
  const reader = new PlainReader(text, start, end);
  return reader.script(commands, 0) ? end : reader.commandStart;
}
