import { parseExpression, type Part, type VariablePart, type Word } from '../../../grammar/index.js';
import { blame } from '../errors.js';
import type { Code } from '../frame.js';
import { concatTexts } from '../list-syntax.js';
import { floatOf, parseNumber, type Numeric } from '../numbers.js';
import type { Span } from '../source.js';
import { toText, tryNumber, type Value } from '../value.js';
import { evaluateAll } from './calls.js';
import type { Compiler } from './compiler.js';
import { compileExpression, compileTree, normalise, scalarSlot } from './expression.js';
import { Formula } from './formula.js';

/** Text that would be substituted a second time, and operators to which the spelling of a number matters. */
const NEEDS_SECOND_PASS = /[$[{"\\]|eq|ne|(?<![a-z])(?:in|ni)/;

/**
 * Compiles `expr $a*$b`. Tcl substitutes and then parses the result, each time. When every substitution gives a number
 * that stands alone as an operand, the result is that of a tree parsed once with holes for the numbers. A sign does no
 * harm, since unary minus binds tightest. A hole that touches another operand (`$a$b`, `${m}e$n`) makes the template a
 * syntax error; then, or when a hole is no number, the text is put together and parsed as Tcl does.
 */
export function compileUnbraced(words: readonly Word[], compiler: Compiler, site: Span | undefined): Code {
  const { interp, layout } = compiler;
  const substitutions: Part[] = [];
  const pieces = words.map(({ parts }) =>
    parts.map((part) => (part.kind === 'text' ? part.text : substitutions.push(part) - 1)),
  );
  const holes = substitutions.map((part) => compiler.part(part));
  const slots = substitutions.map((part) => scalarSlot(part, layout));
  const parsed = NEEDS_SECOND_PASS.test(fill(pieces, () => ' '))
    ? undefined
    : parseExpression(fill(pieces, (hole) => `\${${hole}}`));
  const tree = parsed?.kind === 'fault' ? undefined : parsed;
  const code = tree && compileTree(tree, compiler, (word) => readHole(holeOf(word)));
  const areScalars = !slots.includes(undefined);
  const formula = tree && Formula.of(tree, layout.namespace, areScalars ? (word) => slots[holeOf(word)] : holeOf);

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
          fill(pieces, (hole) => toText(values[hole])),
        )(frame);
      frame.holes = numbers;
      return normalise(code(frame), interp.precision);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
  if (!formula || !areScalars) return general;
  return (frame) => (interp.precision === 0 ? formula.fromSlots(frame) : undefined) ?? general(frame);
}

/** Joins words, each made of text and of the numbers of holes, as `expr` joins its arguments. */
function fill(words: readonly (readonly (string | number)[])[], spell: (hole: number) => string): string {
  const texts = words.map((word) => word.map((piece) => (typeof piece === 'string' ? piece : spell(piece))).join(''));
  return texts.length === 1 ? texts[0] : concatTexts(texts);
}

/** In a template, hole 3 is spelt as a variable named 3. */
function holeOf({ parts }: Word): number {
  return Number((parts[0] as VariablePart).name);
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
    const number: Numeric | undefined = precision === 0 ? tryNumber(value) : parseNumber(toText(value));
    if (number === undefined || Number.isNaN(floatOf(number))) return undefined;
    if (number === value) continue;
    if (numbers === values) numbers = values.slice();
    numbers[i] = number;
  }
  return numbers;
}
