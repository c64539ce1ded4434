import { parseExpression, type Part, type VariablePart, type Word } from '../../../grammar/index.js';
import { blame } from '../errors.js';
import type { Code } from '../frame.js';
import { concatTexts } from '../list-syntax.js';
import { floatOf, parseNumber, type Numeric } from '../numbers.js';
import type { Span } from '../source.js';
import { toText, tryNumber, type Value } from '../value.js';
import { evaluateAll } from './calls.js';
import type { Compiler } from './compiler.js';
import { compileExpression, compileTree, normalise } from './expression.js';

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
  const holes: Code[] = [];
  const pieces = words.map(({ parts }) =>
    parts.map((part: Part) => (part.kind === 'text' ? part.text : holes.push(compiler.part(part)) - 1)),
  );
  const fill = (spell: (hole: number) => string): string => {
    const texts = pieces.map((word) =>
      word.map((piece) => (typeof piece === 'string' ? piece : spell(piece))).join(''),
    );
    return texts.length === 1 ? texts[0] : concatTexts(texts);
  };
  const tree = NEEDS_SECOND_PASS.test(fill(() => ' ')) ? undefined : parseExpression(fill((hole) => `\${${hole}}`));
  const code = tree && tree.kind !== 'fault' ? compileTree(tree, compiler, readHole) : undefined;
  const secondPass = (values: readonly Value[]): Code =>
    compileExpression(
      interp,
      layout,
      fill((hole) => toText(values[hole])),
    );

  return (frame) => {
    try {
      const values = evaluateAll(holes, frame);
      const numbers = code && asNumbers(values, interp.precision);
      if (!numbers) return secondPass(values)(frame);
      frame.holes = numbers;
      const value = code(frame);
      return typeof value === 'number' && interp.precision === 0 ? value : normalise(value, interp.precision);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
}

function readHole({ parts }: Word): Code {
  const hole = Number((parts[0] as VariablePart).name);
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
