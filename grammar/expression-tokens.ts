import { createToken, Lexer } from 'chevrotain';
import { Braced, matchBraced, OpenQuote, SUBSTITUTIONS } from './script-tokens.js';

export const Infix = createToken({ name: 'Infix', pattern: Lexer.NA });
export const Prefix = createToken({ name: 'Prefix', pattern: Lexer.NA });

const WORD_OPERATOR = '(?:eq|ne|in|ni)(?![a-zA-Z])';
const FRACTION = /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]\d+/.source;
/** These could also be the start of a bareword, as `1e5x` and `09` are. */
const WORD_LIKE =
  /0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d+[eE]\d+|0[0-7]*|[1-9]\d*|[iI][nN][fF](?:[iI][nN][iI][tT][yY])?|[nN][aA][nN]/
    .source;

export const Numeral = createToken({
  name: 'Numeral',
  pattern: new RegExp(`${FRACTION}|(?:${WORD_LIKE})(?:(?!\\w)|(?=${WORD_OPERATOR}))`),
});
export const OpenCall = createToken({ name: 'OpenCall', pattern: /[a-zA-Z\d]\w*(?:[ \t-\r]|\\\n)*\(/ });
export const Bareword = createToken({ name: 'Bareword', pattern: /[a-zA-Z\d]\w*/ });
export const OpenParen = createToken({ name: 'OpenParen', pattern: /\(/ });
export const CloseParen = createToken({ name: 'CloseParen', pattern: /\)/ });
export const Comma = createToken({ name: 'Comma', pattern: /,/ });
export const Question = createToken({ name: 'Question', pattern: /\?/ });
export const Colon = createToken({ name: 'Colon', pattern: /:/ });
export const Invalid = createToken({ name: 'Invalid', pattern: /[^]/ });

export const EXPRESSION_MODE = [
  createToken({ name: 'Blank', pattern: /(?:[ \t-\r]+|\\\n)+/, group: Lexer.SKIPPED }),
  ...SUBSTITUTIONS,
  createToken({ name: 'Sign', pattern: /[+-]/, categories: [Infix, Prefix] }),
  createToken({
    name: 'Operator',
    pattern: new RegExp(`\\*\\*|<<|>>|[<>=!]=|&&|\\|\\||[*/%<>&^|]|${WORD_OPERATOR}`),
    categories: Infix,
  }),
  Numeral,
  OpenParen,
  CloseParen,
  OpenCall,
  Bareword,
  Comma,
  Question,
  Colon,
  createToken({ name: 'Not', pattern: /[!~]/, categories: Prefix }),
  createToken({ name: 'OperandQuote', pattern: /"/, push_mode: 'quoted', categories: OpenQuote }),
  createToken({ name: 'BracedOperand', pattern: matchBraced, categories: Braced }),
  Invalid,
];
