import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toText, createInterp } from '../../../src/tcl/index.js';
import { testHost } from '../../support/host.js';
import { agreesWithTclsh, lines } from '../../support/tclsh.js';

test('syntax and options', () => {
  agreesWithTclsh(lines`
    regexp -inline {a|ab|abc} abcd
    regexp -inline {(week|wee)(night|knights)} weeknights
    regexp -inline {(.*?)(\d+)} ab123
    regexp -inline {([ab]+)c\1} abcabcb
    regexp -all -inline -line {^\w+$} "ab\nc d\ne"
    regexp -all -inline {\m[[:alpha:]]+\M} {été a1 b}
    regexp -inline -expanded {\d+ \. # point} 12.5
    regexp -inline {(?i)[^a-c\d]\x41\u00e9} BzaÉ
    regexp -inline {***=a.b} {axb a.b}
    regexp -indices -start 2 {(x)?a} abca whole part; list $whole $part
    regexp -all {\d(?!\.)} 1.23
    regsub -all {(\w)(\d)} a1b2 {\2\1&\&\\}
    regsub -all {x*} abc -
    regsub -all {} abc -
    list [regsub -nocase A bab {} out] $out
    regexp (a a
    regexp {[a} a
    regexp {a{3,2}} a
    regexp *a a
    regexp {\q} a
    regexp {[b-a]} a
    regexp {\1} a
    regexp -inline a a x`);
});

test('random patterns share a match among their groups as Tcl does', () => {
  const joined = (part: fc.Arbitrary<string>, maxLength: number, separator = '') =>
    fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
  const quantified = (atom: fc.Arbitrary<string>) =>
    fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '{2}')).map((pair) => pair.join(''));
  const character = fc.constantFrom('a', 'b', 'c', '.', '[ab]');
  const group = joined(joined(quantified(character), 2), 2, '|').map((body) => `(${body})`);
  const cases = fc.tuple(joined(quantified(fc.oneof(character, group)), 3), joined(fc.constantFrom(...'aabbc'), 8));
  agreesWithTclsh(
    fc
      .sample(cases, { seed: 1, numRuns: 600 })
      .map(([pattern, text]) => `regexp -all -inline -indices {${pattern}} ${text}`),
  );
});

test('patterns that make a backtracking matcher hang', () => {
  const interp = createInterp(testHost());
  expect(toText(interp.evaluate('regexp {^(a+)+$} [string repeat a 5000]b'))).toBe('0');
  expect(toText(interp.evaluate('regexp {^(a|aa)*(.*)b$} [string repeat a 5000]b - x y; list $x $y'))).toBe('aa {}');
  expect(() => interp.evaluate('regexp {((a{255}){255}){255}} a')).toThrow('too complex');
});
