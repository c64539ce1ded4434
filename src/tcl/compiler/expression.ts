import {
  parseExpression,
  type BinaryOperator,
  type Expression,
  type WordPart,
  type Word,
} from '../../../grammar/index.js';
import { blame, TclError } from '../errors.js';
import type { Code, CallFrame, SlotTable } from '../frame.js';
import type { Interp } from '../interp.js';
import { tclAdd, BINARY, compare, divide, domainError, tclMultiply, tclSubtract, UNARY } from '../math/operators.js';
import { Double, floatOf, formatDouble, isInteger } from '../numbers.js';
import { Span } from '../source.js';
import { literalValue, originOf, spelt, toBoolean, toText, tryNumber, type Value } from '../value.js';
import { cached } from './cache.js';
import { compileCall, evaluator } from './calls.js';
import { Compiler, constant, failing } from './compiler.js';
import { Formula } from './numeric/formula.js';

export type Predicate = (frame: CallFrame) => boolean;

/** The commonest operators each have a closure of their own, into which the JIT compiler inlines the arithmetic. */
const SPECIALISED: Partial<Record<BinaryOperator, (left: Code, right: Code) => Code>> = {
  '+': (left, right) => (frame) => tclAdd(left(frame), right(frame)),
  '-': (left, right) => (frame) => tclSubtract(left(frame), right(frame)),
  '*': (left, right) => (frame) => tclMultiply(left(frame), right(frame)),
  '/': (left, right) => (frame) => divide(left(frame), right(frame)),
  '<': (left, right) => (frame) => (compare(left(frame), right(frame)) < 0 ? 1 : 0),
  '>': (left, right) => (frame) => (compare(left(frame), right(frame)) > 0 ? 1 : 0),
  '<=': (left, right) => (frame) => (compare(left(frame), right(frame)) <= 0 ? 1 : 0),
  '==': (left, right) => (frame) => (compare(left(frame), right(frame)) === 0 ? 1 : 0),
  '&&': (left, right) => (frame) => (toBoolean(left(frame)) && toBoolean(right(frame)) ? 1 : 0),
  '||': (left, right) => (frame) => (toBoolean(left(frame)) || toBoolean(right(frame)) ? 1 : 0),
};

/** Compiles an expression's tree. `compileWord` gives the code of its variables, scripts and strings. */
export function compileTree(tree: Expression, compiler: Compiler, compileWord: (word: Word) => Code): Code {
  const compile = (node: Expression): Code => {
    switch (node.kind) {
      case 'literal':
        return constant(literalValue(node.text));
      case 'word':
        return compileWord(node.word);
      case 'group':
        return compile(node.inner);
      case 'unary':
        return unary(UNARY[node.operator], compile(node.operand));
      case 'binary':
        return binary(node.operator, compile(node.left), compile(node.right));
      case 'choice':
        return choice(compile(node.test), compile(node.yes), compile(node.no));
      case 'call':
        return call(compiler, `tcl::mathfunc::${node.name}`, node.args.map(compile));
    }
  };
  return compile(tree);
}

function unary(operate: (operand: Value) => Value, operand: Code): Code {
  return (frame) => operate(operand(frame));
}

function binary(operator: BinaryOperator, left: Code, right: Code): Code {
  const operate = BINARY[operator];
  return SPECIALISED[operator]?.(left, right) ?? ((frame) => operate(left(frame), right(frame)));
}

function choice(test: Code, yes: Code, no: Code): Code {
  return (frame) => (toBoolean(test(frame)) ? yes(frame) : no(frame));
}

function call({ interp, layout: { namespace } }: Compiler, name: string, args: readonly Code[]): Code {
  const inlined = namespace.findCommand(name)?.behaviour.inlineFunction?.(args);
  return inlined ?? compileCall(interp, namespace, name, evaluator(args), undefined);
}

/** The code of an expression before its result is normalised, or the message of its syntax error. */
function compileText(interp: Interp, layout: SlotTable, expression: Value): Code | string {
  if (typeof expression === 'number') return constant(expression);
  return cached('expression', layout, expression, interp.commands.inlineEpoch, () => {
    const { source, start, end } = originOf(expression) ?? Span.of(toText(expression));
    const tree = parseExpression(source.text, start, end);
    if (tree.kind === 'fault') return tree.message;
    const compiler = new Compiler(interp, layout, source);
    const code = compileTree(tree, compiler, (word) => compiler.operand(word).code);
    const formula = new Formula(tree, layout.namespace, ({ kind, parts }) =>
      kind === 'bare' ? scalarSlot(parts[0], layout) : undefined,
    );
    return (frame: CallFrame) => formula.fromSlots(frame) ?? code(frame);
  });
}

/** The slot of a part that reads a scalar. */
export function scalarSlot(part: WordPart, layout: SlotTable): number | undefined {
  return part.kind === 'variable' && !part.index && !part.name.endsWith(')') ? layout.slotOf(part.name) : undefined;
}

const SYNTAX_ERROR = 'TCL PARSE EXPR';

function compileOrFail(interp: Interp, layout: SlotTable, expression: Value): Code {
  const code = compileText(interp, layout, expression);
  return typeof code === 'string' ? failing(code, SYNTAX_ERROR) : code;
}

/** An expression's result: a number loses its spelling, and a double is printed as `tcl_precision` says. */
export function exprResult(value: Value, precision: number): Value {
  const number = typeof value === 'number' ? value : tryNumber(value);
  if (number === undefined) return value;
  if (number instanceof Double && Number.isNaN(number.value)) throw domainError();
  return precision === 0 || isInteger(number) ? number : spelt(number, formatDouble(floatOf(number), precision));
}

/** Throws a syntax error at once. */
export function checkExpression(interp: Interp, layout: SlotTable, expression: Value): void {
  const code = compileText(interp, layout, expression);
  if (typeof code === 'string') throw new TclError(code, SYNTAX_ERROR);
}

/** Compiles the argument of `expr`. Errors are laid at the site, if one is given. */
export function compileExpression(interp: Interp, layout: SlotTable, expression: Value, site?: Span): Code {
  const code = compileOrFail(interp, layout, expression);
  return (frame) => {
    try {
      const value = code(frame);
      return typeof value === 'number' && interp.precision === 0 ? value : exprResult(value, interp.precision);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
}

/** Compiles the test of an `if` or a loop. An error in it is reported on the test's own line. */
export function compileCondition({ interp, layout }: Compiler, expression: Value): Predicate {
  const code = compileOrFail(interp, layout, expression);
  const origin = originOf(expression);
  return (frame) => {
    try {
      return toBoolean(code(frame));
    } catch (thrown) {
      if (thrown instanceof TclError) thrown.location ??= origin?.location;
      throw thrown;
    }
  };
}
