import { Lexer, type TokenType } from 'chevrotain';
import { ExpressionParser, MARK } from './expression-parser.js';
import { EXPRESSION_MODE } from './expression-tokens.js';
import { SCRIPT_MODES, templateMode, type Substitutions } from './script-tokens.js';
import { Malformed, type Command, type Expression, type Fault, type Part, type Script } from './syntax.js';

export { BOOLEAN_WORD } from './expression-parser.js';
export type { Substitutions } from './script-tokens.js';
export * from './syntax.js';

const substitutionsOf = (bits: number): Substitutions => ({
  backslashes: (bits & 1) !== 0,
  commands: (bits & 2) !== 0,
  variables: (bits & 4) !== 0,
});

const templateModeName = ({ backslashes, commands, variables }: Substitutions): string =>
  `template ${backslashes} ${commands} ${variables}`;

const modes: Record<string, TokenType[]> = { ...SCRIPT_MODES, expression: EXPRESSION_MODE };
for (let bits = 0; bits < 8; bits++)
  modes[templateModeName(substitutionsOf(bits))] = templateMode(substitutionsOf(bits));

// Chevrotain's checks and first-character tables are left out, since every run would pay for them at start-up.
const lexer = new Lexer(
  { modes, defaultMode: 'script' },
  { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true },
);
const tokens = Object.values(modes).flat();
const parser = new ExpressionParser([...new Set([...tokens, ...tokens.flatMap(({ CATEGORIES }) => CATEGORIES ?? [])])]);

/** Runs a rule over a stretch of text. The parser keeps nothing afterwards, so all interpreters can share it. */
function parse<Tree>(text: string, start: number, end: number, mode: string, rule: () => Tree): Tree | Malformed {
  parser.load(lexer.tokenize(text.slice(start, end), mode).tokens, start);
  parser.end = end;
  try {
    const tree = rule();
    // The rules word every fault of a script themselves, so this would be a fault of the grammar.
    if (parser.errors.length > 0) throw parser.errors[0];
    return tree;
  } catch (thrown) {
    if (thrown instanceof Malformed) return thrown;
    // Running out of stack between two rules upsets Chevrotain's count of them, and it then fails on an array's length.
    throw thrown instanceof RangeError ? new RangeError('the call stack is full', { cause: thrown }) : thrown;
  } finally {
    parser.load([], 0);
  }
}

/**
 * Parses a script, or the stretch of it between two offsets: to walk into a braced body, pass the extent of its text
 * part. Offsets in the tree are always those of the whole text.
 */
export function parseScript(text: string, start = 0, end = text.length): Script {
  const commands: Command[] = [];
  const outcome = parse(text, start, end, 'script', () => parser.script(commands));
  if (!outcome) return { commands };
  const { message, incomplete, at } = outcome;
  return { commands, fault: { message, incomplete, start: parser.commandStart, end: at.start + 1 } };
}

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

/** Parses the argument of `subst`, up to the first syntax error. */
export function parseTemplate(text: string, substitutions: Substitutions): { parts: Part[]; fault?: Fault } {
  const parts: Part[] = [];
  const outcome = parse(text, 0, text.length, templateModeName(substitutions), () => parser.template(parts));
  return outcome
    ? { parts, fault: { message: outcome.message, incomplete: outcome.incomplete, ...outcome.at } }
    : { parts };
}

/** Parses an expression, or the stretch of a text that is one. */
export function parseExpression(text: string, start = 0, end = text.length): Expression | (Fault & { kind: 'fault' }) {
  const outcome = parse(text, start, end, 'expression', () => parser.wholeExpression());
  if (!(outcome instanceof Malformed)) return outcome;
  const { message, at, advice, incomplete } = outcome;
  const before = text.slice(start, at.start);
  const clip = (piece: string): string => (piece.length < 25 ? piece : `${piece.slice(0, 22)}...`);
  const quoted =
    (before.length < 25 ? before : `...${before.slice(-22)}`) +
    (message.endsWith(MARK) ? MARK : clip(text.slice(at.start, at.end))) +
    clip(text.slice(at.end, end));
  return { kind: 'fault', message: `${message}\nin expression "${quoted}"${advice}`, incomplete, ...at };
}
