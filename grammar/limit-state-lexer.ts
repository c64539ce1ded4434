import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';

const token = (name: string, pattern: RegExp, more: object = {}): TokenType => createToken({ name, pattern, ...more });
const skipped = { group: Lexer.SKIPPED };

const KnownBraces = token('KnownBraces', /\{(?:x|u|ud|udd|par|rec|file)_[^\s{}$[\]]+\}/);
const NameInBraces = token('NameInBraces', /\{[A-Za-z_][\w:]*(?:\([^\s(){}]*\))?\}/);
const ArrayElement = token('ArrayElement', /\$(?:xrv|u|ud|udd|(?:rec_)?(?:node|element))\(\d[\w,. -]*\)/);
const Scalar = token('Scalar', /\$x_\d+(?![\w(])/);
const OpenBracket = token('OpenBracket', /\[/, { push_mode: 'command', ...skipped });
const CloseBracket = token('CloseBracket', /\]/, { pop_mode: true, ...skipped });
/** Tcl's own uses of braces, and escapes. */
const Protected = token('Protected', /\\[^]|\$\{[^}]*\}|(?:eq|ne|in|ni)\s*\{[^{}]*\}/, skipped);
const Other = token('Other', /\w+|[^]/, skipped);

const common = [Protected, KnownBraces, ArrayElement, Scalar, OpenBracket];
const lexer = new Lexer(
  {
    // Within a command, braces around any other word are Tcl's.
    modes: { expression: [...common, NameInBraces, Other], command: [...common, CloseBracket, Other] },
    defaultMode: 'expression',
  },
  { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true },
);

/** What may be a token of the older dialects. */
export function candidatesIn(text: string): IToken[] {
  return lexer.tokenize(text).tokens;
}
