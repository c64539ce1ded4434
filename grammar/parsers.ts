// The grammar at work: Chevrotain's lexer and parser, run over a stretch of text.
import { Lexer, type IToken, type TokenType } from 'chevrotain';
import { ExpressionParser, MARK } from './expression-parser.js';
import { EXPRESSION_MODE } from './expression-tokens.js';
import { SCRIPT_MODES, TEMPLATE_TEXTS, templateMode, type Substitutions } from './script-tokens.js';
import { Malformed, type CommandNode, type Expression, type Fault, type WordPart, type Script } from './syntax.js';

// Chevrotain's checks and first-character tables are left out, since every run would pay for them at start-up.
function lexerOf(modes: Record<string, TokenType[]>): Lexer {
  return new Lexer(
    { modes: { ...SCRIPT_MODES, ...modes }, defaultMode: 'script' },
    { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true },
  );
}

/** Few scripts use `subst`, so the lexer for each choice of its options is made when it is first needed. */
function templateLexer(substitutions: Substitutions): () => Lexer {
  let made: Lexer | undefined;
  return () => (made ??= lexerOf({ template: templateMode(substitutions) }));
}

const lexer = lexerOf({ expression: EXPRESSION_MODE });
const templateLexers = Array.from({ length: 8 }, (_, bits) =>
  templateLexer({ backslashes: (bits & 1) !== 0, commands: (bits & 2) !== 0, variables: (bits & 4) !== 0 }),
);
const types = [...Object.values(SCRIPT_MODES).flat(), ...EXPRESSION_MODE, ...TEMPLATE_TEXTS];
const parser = new ExpressionParser([...new Set([...types, ...types.flatMap(({ CATEGORIES }) => CATEGORIES ?? [])])]);

/** Runs a rule over the tokens of a stretch of text. The parser keeps nothing afterwards, so all interpreters can share it. */
function parse<Tree>(tokens: IToken[], start: number, end: number, rule: () => Tree): Tree | Malformed {
  parser.load(tokens, start);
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
 * Parses a script up to its first syntax error, or the stretch of it between two offsets: to walk into a braced body,
 * pass the extent of its text part. Offsets in the tree are always those of the whole text.
 */
export function parseScript(text: string, start = 0, end = text.length): Script {
  const commands: CommandNode[] = [];
  const { tokens } = lexer.tokenize(text.slice(start, end), 'script');
  const outcome = parse(tokens, start, end, () => parser.script(commands));
  if (!outcome) return { commands };
  const { message, incomplete, at } = outcome;
  return { commands, fault: { message, incomplete, start: parser.commandStart, end: at.start + 1 } };
}

/** Parses the argument of `subst`, up to the first syntax error. */
export function parseTemplate(text: string, substitutions: Substitutions): { parts: WordPart[]; fault?: Fault } {
  const parts: WordPart[] = [];
  const { backslashes, commands, variables } = substitutions;
  const { tokens } = templateLexers[+backslashes + 2 * +commands + 4 * +variables]().tokenize(text, 'template');
  const outcome = parse(tokens, 0, text.length, () => parser.template(parts));
  return outcome
    ? { parts, fault: { message: outcome.message, incomplete: outcome.incomplete, ...outcome.at } }
    : { parts };
}

/** Parses an expression, or the stretch of a text that is one. */
export function parseExpression(text: string, start = 0, end = text.length): Expression | (Fault & { kind: 'fault' }) {
  const { tokens } = lexer.tokenize(text.slice(start, end), 'expression');
  const outcome = parse(tokens, start, end, () => parser.wholeExpression());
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
