// Seeded property tests against tclsh 8.6. They are skipped where it is not installed.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toText, createInterp } from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';
import { needs } from '../support/tools.js';

function tclsh(input: string) {
  needs('tclsh');
  return spawnSync('tclsh', { input, encoding: 'utf8', maxBuffer: 1e8 }).stdout;
}

const RUNS = Number(process.env.TCL_RUNS ?? 1000);

/** A Tcl word for any text, by a way of quoting that is not under test. */
const word = (text: string) =>
  `"${text.replace(/[^a-zA-Z\d]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;

/** Runs generated scripts in both interpreters, and compares their codes and results. */
function compareWithPeer(scripts: fc.Arbitrary<string>, prelude = '') {
  const cases = fc.sample(scripts, { seed: 86, numRuns: RUNS });
  const driver = `${prelude}
    set answers {}
    foreach script [list ${cases.map(word).join(' ')}] { append answers [catch $script result] : $result \\x01 }
    set answers`;
  const ours = toText(createInterp(testHost()).evaluate(driver)).split('\x01');
  const theirs = tclsh(`fconfigure stdout -encoding utf-8\nputs -nonewline [${driver}]`).split('\x01');
  expect(theirs).toHaveLength(cases.length + 1);
  const differences = cases.flatMap((script, i) => (ours[i] === theirs[i] ? [] : [[script, ours[i], theirs[i]]]));
  expect(differences.slice(0, 10)).toEqual([]);
}

const textOf = (pieces: Iterable<string>, maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));

const awkward = textOf('ab {}{}[]$;"\\#\n\t\r', 6);

// Results are compared by kind and value, since tclsh sometimes leaves a literal as it was spelt.
const VARIABLES = `set i 7; set n -3; set z 0; set x 2.5; set w -4.0; set t 1e-3; set big 9007199254740993; set s 1+2
  proc show {r} {
    if {[catch {expr {$r*1}} r]} {return text} elseif {[catch {expr {~$r}}]} {format %.17e $r} else {return $r}
  }`;

function expressions(operands: string[], operators: string[]) {
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...operands),
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie('expression'), fc.constantFrom(...operators), tie('expression'))
          .map((all) => all.join('')),
      },
      fc
        .tuple(
          fc.constantFrom('', '', '-', '+', '~', 'abs', 'int', 'round', 'double', 'floor', 'sqrt'),
          tie('expression'),
        )
        .map(([name, inner]) => `${name}(${inner})`),
      fc
        .tuple(fc.constantFrom('max', 'min', 'fmod'), tie('expression'), tie('expression'))
        .map(([name, a, b]) => `${name}(${a},${b})`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a}?${b}:${c})`),
    ),
  }));
  return expression;
}

const NUMBERS = [
  '0',
  '1',
  '2',
  '-5',
  '010',
  '3.',
  '0.1',
  '-0.0',
  '1e300',
  '94906267',
  '4611686018427387904',
  '$x**2',
  '(!$i+1)',
];
const HOLES = ['$i', '$n', '$z', '$x', '$w', '$t', '$big', '[set n]'];
const ARITHMETIC = ['+', '-', '*', '/', '+', '-', '*', '/', '<', '>=', '%', '==', '&&', '||', '&', '^'];

describe('against tclsh', () => {
  it('quotes lists', () => {
    compareWithPeer(fc.array(awkward, { maxLength: 3 }).map((items) => `list ${items.map(word).join(' ')}`));
  });

  it('splits and concatenates lists', () => {
    const script = ([a, b]: string[]) => `list [concat ${word(a)} ${word(b)}] [lmap x ${word(a + b)} {set x}]`;
    compareWithPeer(fc.tuple(awkward, awkward).map(script));
  });

  it('prints doubles', () => {
    const scaled = fc.tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -25, max: 25 }));
    // At a power of two, tclsh can print a digit too few to read back, so whole bit patterns are drawn at random.
    const patterned = fc.tuple(fc.noBias(fc.integer()), fc.noBias(fc.integer()));
    const texts = fc.oneof(
      scaled.map(([digits, exponent]) => `${digits}e${exponent}`),
      patterned.map((halves) => (new Float64Array(Int32Array.from(halves).buffer)[0] || 0).toExponential()),
    );
    const digits = fc.constantFrom(0, 0, 0, 3, 6, 12, 17);
    compareWithPeer(fc.tuple(texts, digits).map(([x, n]) => `set tcl_precision ${n}; string cat [expr {${x}}] { }`));
  });

  it('reads numbers', () => {
    const texts = textOf([...'00189.e-+xb ', 'inf'], 5);
    compareWithPeer(texts.map((text) => `set v ${word(text)}; list [catch {incr v 0} m] $m [expr {$v+0}]`));
  });

  it('raises to whole powers as C does', () => {
    const powers = fc.tuple(fc.constantFrom(10, 2, 3, 25.4, 0.1, 1.1, -7.5, 144), fc.integer({ min: -12, max: 12 }));
    compareWithPeer(powers.map(([x, n]) => `expr pow(${x},${n})`));
  });

  // An expression's second evaluation takes another way than its first.
  it('evaluates braced expressions', () => {
    const texts = expressions([...NUMBERS, ...HOLES, '$s', '"a"', '{}'], [...ARITHMETIC, '!=']);
    compareWithPeer(
      texts.map((text) => `foreach turn {1 2} {set r [expr {${text}}]}; show $r`),
      VARIABLES,
    );
  });

  it('evaluates unbraced expressions', () => {
    const texts = expressions([...NUMBERS, ...HOLES, ...HOLES, '$s', '$i$i', '$i.'], ARITHMETIC);
    compareWithPeer(
      texts.map((text) => `foreach turn {1 2} {set r [expr ${text}]}; show $r`),
      VARIABLES,
    );
  });

  it('takes a value with two signs as an operand', () => {
    const values = ['--2', '--2.5', '--0.0', '--010', '--08', '---3', '--+1', '--NaN', '--x', '--'];
    const texts = ['$a', '$a**2', '3-$a', '3/$a', 'abs($a)', '$a==2'];
    compareWithPeer(
      fc
        .tuple(fc.constantFrom(...values), fc.constantFrom(...texts))
        .map(([a, text]) => `set a ${a}; foreach turn {1 2} {set r [expr ${text}]}; show $r`),
      VARIABLES,
    );
  });

  it('words the syntax errors of expressions', () => {
    const texts = textOf(['1', '2.5', ' ', '+', '*', '(', ')', '$i', 'abs(', 'x', '@', '=', '"', '{'], 6);
    compareWithPeer(
      texts.map((text) => `expr ${word(text)}`),
      VARIABLES,
    );
  });

  it('parses words', () => {
    const texts = textOf([...'a  {}"]\\$(;\n#', '[list ', '$v', '$e(k)', '${v}', '{*}', '\\\n', '\\x41'], 8);
    const prelude = 'set v {p q}; set e(k) 1; proc unknown args {return <$args>}';
    compareWithPeer(
      texts.map((text) => `list [info complete ${word(text)}] [eval ${word(`list ${text}`)}]`),
      prelude,
    );
  });

  it('lists an array in the same order', () => {
    const keys = fc.array(textOf('abcé,0123456789', 5), { maxLength: 16, size: 'max' });
    compareWithPeer(
      keys.map((all) => `array unset a; foreach k [list ${all.map(word).join(' ')}] {set a($k) 1}; array names a`),
    );
  });
});
