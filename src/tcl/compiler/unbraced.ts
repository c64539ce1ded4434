import type { Word } from '../../../grammar/index.js';
import { blame } from '../errors.js';
import type { Code } from '../frame.js';
import { floatOf, parseNumber, type Numeric } from '../numbers.js';
import type { Span } from '../source.js';
import { toText, tryNumber, type Value } from '../value.js';
import { evaluateAll } from './calls.js';
import type { Compiler } from './compiler.js';
import { compileExpression, compileTree, exprResult, scalarSlot } from './expression.js';
import { Formula } from './numeric/formula.js';
import { holeOf, Template } from './template.js';

/**
 * Compiles `expr $a*$b`. Tcl substitutes and then parses the result, each time. When every substitution gives a number
 * that stands alone as an operand, the result is that of a tree parsed once with holes for the numbers. A sign does no
 * harm, since unary minus binds tightest. A hole that touches another operand (`$a$b`, `${m}e$n`) makes the template a
 * syntax error; then, or when a hole is no number, the text is put together and parsed as Tcl does.
 */
export function compileUnbraced(words: readonly Word[], compiler: Compiler, site: Span | undefined): Code {
  const { interp, layout } = compiler;
  const template = new Template(words);
  const holes = template.substitutions.map((part) => compiler.part(part));
  const slots = template.substitutions.map((part) => scalarSlot(part, layout));
  const tree = template.parse();
  const code = tree && compileTree(tree, compiler, (word) => readHole(holeOf(word)));
  const areScalars = !slots.includes(undefined);
  const formula = tree && new Formula(tree, layout.namespace, areScalars ? (word) => slots[holeOf(word)] : holeOf);

  const general: Code = (frame) => {
    try {
      const values = evaluateAll(holes, frame);
      const quick = areScalars || interp.precision !== 0 ? undefined : formula?.fromValues(values);
      if (quick !== undefined) return quick;
      const numbers = code && asNumbers(values, interp.precision);
      if (!numbers)
        return compileExpression(
          interp,
          layout,
          template.fill((hole) => toText(values[hole])),
        )(frame);
      frame.holes = numbers;
      return exprResult(code(frame), interp.precision);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
  if (!formula || !areScalars) return general;
  return (frame) => (interp.precision === 0 ? formula.fromSlots(frame) : undefined) ?? general(frame);
}

function readHole(hole: number): Code {
  return (frame) => frame.holes[hole];
}

/** The numbers that the values spell. Under `tcl_precision` the spelling has fewer digits than the value. */
function asNumbers(values: Value[], precision: number): readonly Value[] | undefined {
  let numbers = values;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number') continue;
    const number = (precision === 0 ? tryNumber(value) : parseNumber(toText(value))) ?? twiceNegated(toText(value));
    if (number === undefined || Number.isNaN(floatOf(number))) return undefined;
    if (number === value) continue;
    if (numbers === values) numbers = values.slice();
    numbers[i] = number;
  }
  return numbers;
}

/** `set a -$b` leaves two signs before a negative number. That is no number to Tcl, but a valid operand. */
function twiceNegated(text: string): Numeric | undefined {
  return text.startsWith('--') ? parseNumber(text.slice(2)) : undefined;
}
