import { EmbeddedActionsParser, EOF, type IToken, type TokenType } from 'chevrotain';
import { decodeEscapes, joinContinuedLines } from './escapes.js';
import * as t from './script-tokens.js';
import { bareWord, Malformed, type CommandNode, type Extent, type WordPart, type Word } from './syntax.js';

/** How deep brackets, array indices and parentheses may nest. */
const MAX_NESTING = 1000;

const [TAB, SPACE] = [9, 32];

/** Tcl's twelve rules. Lists of alternatives are fields because building them in each call doubles the parse time. */
export abstract class ScriptParser extends EmbeddedActionsParser {
  /** The offset of the lexed text within the whole. */
  private base = 0;
  private depth = 0;
  /** Where the latest command outside all brackets starts. */
  commandStart = 0;

  load(tokens: IToken[], base: number): void {
    this.input = tokens;
    this.base = base;
    this.depth = 0;
  }

  protected get isFinished(): boolean {
    return this.LA(1).tokenType === EOF;
  }

  protected startOf(token: IToken): number {
    return this.base + token.startOffset;
  }

  protected endOf(token: IToken): number {
    return this.base + t.endOf(token);
  }

  protected extentOf(token: IToken): Extent {
    return { start: this.startOf(token), end: this.endOf(token) };
  }

  protected enter(opener: IToken): void {
    if (++this.depth > MAX_NESTING && !this.RECORDING_PHASE) {
      throw new Malformed(`too many nested brackets or parentheses (over ${MAX_NESTING})`, this.extentOf(opener));
    }
  }

  protected leave(): void {
    this.depth--;
  }

  /** Consumes the token that closes `opener`. Only the end of the text can stand in its place. */
  private close(closer: TokenType, opener: IToken, name: string): number {
    if (!this.RECORDING_PHASE && this.isFinished) {
      const end = this.endOf(opener);
      throw new Malformed(`missing ${name}`, { start: end - 1, end }, true);
    }
    return this.endOf(this.CONSUME(closer));
  }

  private readonly touches = (): boolean => t.endOf(this.LA(0)) === this.LA(1).startOffset;

  /** Adds commands to the array as it goes, so that those before a syntax error are not lost. */
  readonly script = this.RULE('script', (commands: CommandNode[]): void => {
    this.MANY(() => {
      const command = this.SUBRULE(this.statement);
      if (command) this.ACTION(() => commands.push(command));
    });
  });

  /** The argument of `subst`; like `script`, it adds to an array. */
  readonly template = this.RULE('template', (parts: WordPart[]): void => {
    this.MANY(() => {
      const part = this.SUBRULE(this.part);
      this.ACTION(() => parts.push(part));
    });
  });

  private readonly statement = this.RULE('statement', (): CommandNode | undefined => {
    const words: Word[] = [];
    const start = this.RECORDING_PHASE ? 0 : this.startOf(this.LA(1));
    if (this.depth === 0) this.commandStart = start;
    const readLiterals = (): void => this.addLiterals(words, this.CONSUME(t.Literals));
    this.MANY(() => this.OR([{ ALT: readLiterals }, { ALT: () => words.push(this.SUBRULE(this.word)) }]));
    this.OPTION(this.separator);
    return words.length === 0 ? undefined : { start, end: words[words.length - 1].end, words };
  });

  private readonly separator = (): IToken => this.CONSUME(t.Separator);

  private addLiterals(words: Word[], token: IToken): void {
    const { image } = token;
    const base = this.startOf(token);
    for (let from = 0, to = 0; to <= image.length; to++) {
      const code = to < image.length ? image.charCodeAt(to) : SPACE;
      if (code !== SPACE && code !== TAB) continue;
      if (from < to)
        words.push(bareWord([{ kind: 'text', text: image.slice(from, to), start: base + from, end: base + to }]));
      from = to + 1;
    }
  }

  private readonly wordForms = [
    { ALT: (): Word => this.SUBRULE(this.bare) },
    { ALT: (): Word => this.alone(this.SUBRULE(this.braced), 'brace') },
    { ALT: (): Word => this.alone(this.SUBRULE(this.quoted), 'quote') },
  ];

  private readonly word = this.RULE('word', (): Word => {
    const expand = this.OPTION(() => this.CONSUME(t.Expand));
    const word = this.OR(this.wordForms);
    return expand ? { ...word, expand: true } : word;
  });

  private alone(word: Word, closer: string): Word {
    if (this.RECORDING_PHASE || !this.touches()) return word;
    const next = this.LA(1).tokenType;
    if (next === t.Separator || next === t.CloseBracket) return word;
    throw new Malformed(`extra characters after close-${closer}`, { start: word.end, end: word.end });
  }

  private readonly bare = this.RULE('bare', (): Word => {
    const parts = [this.SUBRULE(this.part)];
    this.MANY({ GATE: this.touches, DEF: () => append(parts, this.SUBRULE2(this.part)) });
    return bareWord(parts);
  });

  protected readonly braced = this.RULE('braced', (): Word => {
    const token = this.CONSUME(t.Braced);
    const { start, end } = this.extentOf(token);
    if (token.payload === t.UNCLOSED) {
      const advice = /\s#[^\n]*\{/.test(token.image) ? ': possible unbalanced brace in comment' : '';
      throw new Malformed(`missing close-brace${advice}`, { start, end: start + 1 }, true);
    }
    const text = joinContinuedLines(token.image.slice(1, -1));
    return {
      kind: 'braced',
      expand: false,
      parts: [{ kind: 'text', text, start: start + 1, end: end - 1 }],
      start,
      end,
    };
  });

  protected readonly quoted = this.RULE('quoted', (): Word => {
    const open = this.CONSUME(t.OpenQuote);
    const parts = this.SUBRULE(this.parts);
    return {
      kind: 'quoted',
      expand: false,
      parts,
      start: this.startOf(open),
      end: this.close(t.CloseQuote, open, '"'),
    };
  });

  private readonly parts = this.RULE('parts', (): WordPart[] => {
    const parts: WordPart[] = [];
    this.MANY(() => append(parts, this.SUBRULE(this.part)));
    return parts;
  });

  private readonly partForms = [
    { ALT: (): WordPart => this.text(this.CONSUME(t.Text)) },
    { ALT: (): WordPart => this.SUBRULE(this.substitution) },
  ];

  private readonly part = this.RULE('part', (): WordPart => this.OR(this.partForms));

  private text(token: IToken): WordPart {
    const text = token.tokenType === t.RawText ? token.image : decodeEscapes(token.image);
    return { kind: 'text', text, start: this.startOf(token), end: this.endOf(token) };
  }

  private readonly substitutionForms = [
    { ALT: (): WordPart => this.variable(this.CONSUME(t.Variable)) },
    { ALT: (): WordPart => this.SUBRULE(this.element) },
    { ALT: (): WordPart => this.SUBRULE(this.bracketed) },
  ];

  protected readonly substitution = this.RULE('substitution', (): WordPart => this.OR(this.substitutionForms));

  private variable(token: IToken): WordPart {
    const { start, end } = this.extentOf(token);
    const isBraced = token.image[1] === '{';
    if (isBraced && !token.image.endsWith('}')) {
      throw new Malformed('missing close-brace for variable name', { start: start + 1, end: start + 2 }, true);
    }
    const name = isBraced ? token.image.slice(2, -1) : token.image.slice(1);
    return { kind: 'variable', name, index: undefined, start, end };
  }

  private readonly element = this.RULE('element', (): WordPart => {
    const open = this.CONSUME(t.OpenIndex);
    this.enter(open);
    const index = this.SUBRULE(this.parts);
    this.leave();
    const end = this.close(t.CloseIndex, open, ')');
    return { kind: 'variable', name: open.image.slice(1, -1), index, start: this.startOf(open), end };
  });

  private readonly bracketed = this.RULE('bracketed', (): WordPart => {
    const open = this.CONSUME(t.OpenBracket);
    const commands: CommandNode[] = [];
    this.enter(open);
    this.SUBRULE(this.script, { ARGS: [commands] });
    this.leave();
    return {
      kind: 'script',
      commands,
      start: this.startOf(open),
      end: this.close(t.CloseBracket, open, 'close-bracket'),
    };
  });
}

/** Adds a part, joining text to text. */
function append(parts: WordPart[], part: WordPart): void {
  const last = parts.at(-1);
  if (last?.kind === 'text' && part.kind === 'text') {
    parts[parts.length - 1] = { kind: 'text', text: last.text + part.text, start: last.start, end: part.end };
  } else {
    parts.push(part);
  }
}
