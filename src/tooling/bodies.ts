// Which words of a command are scripts or expressions.
import { type CommandNode, type Expression, parseExpression, parseScript, type Word } from '../../grammar/index.js';
import { type Call, literalOf, meaningful, valueAfter } from './call.js';

export interface Body {
  /** Several are joined with spaces, as `eval` joins them. */
  readonly words: readonly Word[];
  readonly runs: 'once' | 'perhaps' | 'repeatedly' | 'never' | 'asExpression';
}

function each(runs: Body['runs'], ...words: (Word | undefined)[]): Body[] {
  return words.flatMap((word) => (word ? [{ words: [word], runs }] : []));
}

function branches({ args }: Call): Body[] {
  const words = args.filter((word) => !['then', 'else', 'elseif'].includes(literalOf(word) ?? ''));
  return words.flatMap((word, i) => {
    if (i % 2 === 0) return each(i === words.length - 1 ? 'perhaps' : 'asExpression', word);
    return each(/^\s*(?:0|false)\s*$/.test(literalOf(words[i - 1]) ?? '') ? 'never' : 'perhaps', word);
  });
}

/** The elements of a braced list, with their places in the text. */
export function elementsOf(text: string, word: Word | undefined): Word[] {
  if (word?.kind !== 'braced') return [];
  return parseScript(text, word.start + 1, word.end - 1).commands.flatMap(({ words }) => words);
}

function cases({ args, script }: Call): Body[] {
  let at = 0;
  while (at < args.length - 2 && literalOf(args[at])?.startsWith('-')) {
    const option = literalOf(args[at++]);
    if (option === '--') break;
    if (option === '-matchvar' || option === '-indexvar') at++;
  }
  const pairs = args.length === at + 2 ? elementsOf(script.text, args[at + 1]) : args.slice(at + 1);
  return each('perhaps', ...pairs.filter((word, i) => i % 2 === 1 && literalOf(word) !== '-'));
}

function handlers({ args }: Call): Body[] {
  const last = literalOf(args.at(-2)) === 'finally' ? args.at(-1) : undefined;
  return each('perhaps', ...args.filter((_, i) => i % 4 === 0), last);
}

/** A pattern's or a section's last word is its body, if it is braced or spans lines. */
function definitionBody({ name, args, script }: Call): Body[] {
  // A body of several lines may follow a stray comment.
  const isLong = (word: Word): boolean => script.text.slice(word.start, word.end).includes('\n');
  const words = [...new Set([...meaningful(args), ...args.slice(-1).filter(isLong)])];
  const last = words.at(-1);
  if (!last || (last.kind !== 'braced' && !isLong(last))) return [];
  const type = literalOf(words[0]) ?? '';
  const lacksOne = name === 'pattern' && (type === 'UniformExcitation' || (type === 'Plain' && words.length < 4));
  return lacksOne || !/^\W*[a-z#$]/i.test(script.text.slice(last.start, last.end)) ? [] : each('once', last);
}

/** The word of an evaluator that gives its script, or the name of that script's file. */
export function evaluatorScript({ name, args }: Call): Word | undefined {
  if (name === 'runMonteCarloResponseAnalysis') return valueAfter(args, '-tclFileToRun');
  if (name !== 'functionEvaluator' && name !== 'gFunEvaluator') return undefined;
  const bare = literalOf(args[0]) === 'Tcl' && !literalOf(args[1])?.startsWith('-') ? meaningful(args)[1] : undefined;
  return literalOf(args[0]) === 'Matlab' ? undefined : (valueAfter(args, '-file', '-command') ?? bare);
}

export function bodiesOf(call: Call): Body[] {
  const { name, args } = call;
  const subcommand = literalOf(args[0]);
  switch (name) {
    case 'if':
      return branches(call);
    case 'switch':
      return cases(call);
    case 'try':
      return handlers(call);
    case 'while':
      return [...each('asExpression', args[0]), ...each('repeatedly', args[1])];
    case 'for':
      return [...each('once', args[0]), ...each('asExpression', args[1]), ...each('repeatedly', args[3], args[2])];
    case 'foreach':
    case 'lmap':
      return each('repeatedly', args.at(-1));
    case 'dict':
      return ['for', 'map', 'with', 'update'].includes(subcommand ?? '') ? each('repeatedly', args.at(-1)) : [];
    case 'catch':
    case 'time':
      return each('perhaps', args[0]);
    case 'expr':
      return each('asExpression', ...args);
    case 'performanceFunction':
    case 'gradPerformanceFunction':
      return each('asExpression', args.at(-1));
    case 'eval':
      return [{ words: args, runs: 'once' }];
    case 'uplevel':
      return [{ words: args.slice(args.length > 1 && /^#?\d+$/.test(subcommand ?? '') ? 1 : 0), runs: 'perhaps' }];
    case 'namespace':
      return subcommand === 'eval' ? [{ words: args.slice(2), runs: 'once' }] : [];
    case 'apply':
      return each('perhaps', elementsOf(call.script.text, args[0])[1]);
    case 'pattern':
    case 'section':
      return definitionBody(call);
    default:
      return [];
  }
}

function operands(expression: Expression): readonly Word[] {
  switch (expression.kind) {
    case 'literal':
      return [];
    case 'word':
      return [expression.word];
    case 'group':
      return operands(expression.inner);
    case 'unary':
      return operands(expression.operand);
    case 'binary':
      return [expression.left, expression.right].flatMap(operands);
    case 'choice':
      return [expression.test, expression.yes, expression.no].flatMap(operands);
    case 'call':
      return expression.args.flatMap(operands);
  }
}

/** The commands in the brackets of some parts of a word. */
export function substitutedIn(parts: Word['parts']): CommandNode[] {
  return parts.flatMap((part) => {
    if (part.kind === 'text') return [];
    return part.kind === 'script' ? [...part.commands] : substitutedIn(part.index ?? []);
  });
}

/** The commands that a braced expression runs. */
export function commandsOfExpression(text: string, word: Word): CommandNode[] {
  if (word.kind !== 'braced' || !literalOf(word)?.includes('[')) return [];
  const expression = parseExpression(text, word.start + 1, word.end - 1);
  return expression.kind === 'fault' ? [] : operands(expression).flatMap(({ parts }) => substitutedIn(parts));
}
