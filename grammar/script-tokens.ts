import {
  createToken,
  Lexer,
  type CustomPatternMatcherFunc,
  type CustomPatternMatcherReturn,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { matchingBrace } from './escapes.js';

export const endOf = (token: IToken): number => token.startOffset + token.image.length;

export const UNCLOSED = 'unclosed';

/** Literal text, in any mode. */
export const Text = createToken({ name: 'Text', pattern: Lexer.NA });
/**
 * One or more whole words without substitutions or escapes, and the blanks between them. Most lines of a generated model
 * are one such token, which parses several times as fast as a token for each word.
 */
export const Literals = createToken({ name: 'Literals', pattern: Lexer.NA });
export const Expand = createToken({ name: 'Expand', pattern: Lexer.NA });
export const Braced = createToken({ name: 'Braced', pattern: Lexer.NA });
export const OpenQuote = createToken({ name: 'OpenQuote', pattern: Lexer.NA });

export const Separator = createToken({ name: 'Separator', pattern: /[\n;][\n; \t]*/ });
export const OpenBracket = createToken({ name: 'OpenBracket', pattern: /\[/, push_mode: 'nested' });
export const CloseBracket = createToken({ name: 'CloseBracket', pattern: /]/, pop_mode: true });
export const CloseQuote = createToken({ name: 'CloseQuote', pattern: /"/, pop_mode: true });
export const OpenIndex = createToken({ name: 'OpenIndex', pattern: /\$(?:\w|::+(?!:))*\(/, push_mode: 'index' });
export const CloseIndex = createToken({ name: 'CloseIndex', pattern: /\)/, pop_mode: true });
export const Variable = createToken({ name: 'Variable', pattern: /\$(?:(?:\w+|::+)+|\{[^}]*\}?)/ });

/** Text up to one of the given characters. A backslash hides the character after it, unless that is one of `unhidden`. */
function textToken(name: string, stops: string, unhidden = '', lookahead = ''): TokenType {
  return createToken({
    name,
    pattern: new RegExp(`${lookahead}(?:[^${stops}\\\\]+|\\\\[^${unhidden}])+`),
    categories: Text,
  });
}

/** A character that is special elsewhere, such as a `$` before no name. */
const Stray = createToken({ name: 'Stray', pattern: /[^]/, categories: Text });
const Space = createToken({ name: 'Space', pattern: /(?:[ \t\v\f\r]+|\\\n)+/, group: Lexer.SKIPPED });

/** Whether the next word would be the first of a command. */
function atCommandStart(tokens: readonly IToken[]): boolean {
  const type = tokens.at(-1)?.tokenType;
  return type === undefined || type === Separator || type === OpenBracket;
}

function atWordStart(offset: number, tokens: readonly IToken[]): boolean {
  return atCommandStart(tokens) || endOf(tokens.at(-1)!) < offset;
}

function atWordBody(offset: number, tokens: readonly IToken[]): boolean {
  return atWordStart(offset, tokens) || tokens.at(-1)!.tokenType.CATEGORIES![0] === Expand;
}

/** A pattern that holds only in some places. */
function where(holds: (offset: number, tokens: IToken[]) => boolean, pattern: RegExp): CustomPatternMatcherFunc {
  return (text, offset, tokens) => {
    pattern.lastIndex = offset;
    return holds(offset, tokens) && pattern.test(text) ? [text.slice(offset, pattern.lastIndex)] : null;
  };
}

/** Matches a braced word. One that is never closed takes the rest of the text, and is marked by its payload. */
export function matchBraced(text: string, offset: number): CustomPatternMatcherReturn | null {
  if (text[offset] !== '{') return null;
  const close = matchingBrace(text, offset, text.length);
  return close < 0
    ? Object.assign<[string], object>([text.slice(offset)], { payload: UNCLOSED })
    : [text.slice(offset, close + 1)];
}

const Comment = createToken({
  name: 'Comment',
  pattern: where((_, tokens) => atCommandStart(tokens), /#(?:[^\\\n]+|\\[^]?)*/y),
  group: Lexer.SKIPPED,
});
const BracedWord = createToken({
  name: 'BracedWord',
  pattern: (text, offset, tokens) =>
    text[offset] === '{' && atWordBody(offset, tokens) ? matchBraced(text, offset) : null,
  categories: Braced,
});
const WordQuote = createToken({
  name: 'WordQuote',
  pattern: where(atWordBody, /"/y),
  push_mode: 'quoted',
  categories: OpenQuote,
});

export const SUBSTITUTIONS = [OpenIndex, Variable, OpenBracket];

/** The tokens of commands. Between brackets, `closers` holds the token that ends them. */
function commandMode(name: string, closers: TokenType[]): TokenType[] {
  const ends = ` \\t-\\r;${closers.length > 0 ? '\\]' : ''}`;
  const expand = createToken({
    name: `${name}Expand`,
    pattern: where(atWordStart, new RegExp(`\\{\\*\\}(?![${ends}]|\\\\\\n|$)`, 'y')),
    categories: Expand,
  });
  const text = textToken(`${name}Text`, `${ends}$[`, '\\n', '(?![{"#])');
  const literal = `(?![{"#])[^${ends}$[\\\\]+(?![^${ends}])`;
  const literals = createToken({
    name: `${name}Literals`,
    pattern: where(atWordStart, new RegExp(`${literal}(?:[ \\t]+${literal}){0,255}`, 'y')),
    categories: Literals,
  });
  return [
    Space,
    Separator,
    literals,
    text,
    ...SUBSTITUTIONS,
    ...closers,
    expand,
    BracedWord,
    WordQuote,
    Comment,
    Stray,
  ];
}

export const SCRIPT_MODES = {
  script: commandMode('Script', []),
  nested: commandMode('Nested', [CloseBracket]),
  quoted: [textToken('QuotedText', '"$['), CloseQuote, ...SUBSTITUTIONS, Stray],
  index: [textToken('IndexText', ')$['), CloseIndex, ...SUBSTITUTIONS, Stray],
};

/** Which substitutions `subst` performs. */
export interface Substitutions {
  readonly backslashes: boolean;
  readonly commands: boolean;
  readonly variables: boolean;
}

/** Text whose backslashes are ordinary characters. */
export const RawText = createToken({ name: 'RawText', pattern: /[^$[]+/, categories: Text });
const TemplateText = textToken('TemplateText', '$[');
export const TEMPLATE_TEXTS = [RawText, TemplateText];

export function templateMode({ backslashes, commands, variables }: Substitutions): TokenType[] {
  const text = backslashes ? TemplateText : RawText;
  return [text, ...(variables ? [OpenIndex, Variable] : []), ...(commands ? [OpenBracket] : []), Stray];
}
