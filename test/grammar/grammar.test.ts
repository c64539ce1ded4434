import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literalText, parseExpression, parseInPieces, parseScript } from '../../grammar/index.js';
import { list, TclError, toText, createInterp } from '../../src/tcl/index.js';
import { testHost } from '../support/host.js';

it('gives offsets by which a script can be walked and edited', () => {
  const text = '# note\nif {$a > 1} {\n  node 1 "x$b(2)" {*}[f 3]\n}';
  const spelling = ({ start, end }) => text.slice(start, end);
  const [, test, body] = parseScript(text).commands[0].words;
  const [inner] = parseScript(text, body.parts[0].start, body.parts[0].end).commands;
  expect(inner.words.map(spelling)).toEqual(['node', '1', '"x$b(2)"', '[f 3]']);
  expect(inner.words.map(literalText)).toEqual(['node', '1', undefined, undefined]);
  expect(inner.words.map(({ expand }) => expand)).toEqual([false, false, false, true]);
  expect(inner.words[2].parts.map(spelling)).toEqual(['x', '$b(2)']);
  const tree = parseExpression(text, test.parts[0].start, test.parts[0].end);
  expect(tree.kind === 'binary' && [spelling(tree.left), tree.operator, spelling(tree.right)]).toEqual([
    '$a',
    '>',
    '1',
  ]);
});

it('parts a run of literal words where Tcl does', () => {
  const wordsOf = (text) =>
    parseScript(text).commands.map(({ words }) => words.map(({ start, end }) => text.slice(start, end)));
  expect(wordsOf('a  b\tc$d e [f g]h i#j #k\\ l é\xa0m;\n # n\no {*}p q')).toEqual([
    ['a', 'b', 'c$d', 'e', '[f g]h', 'i#j', '#k\\ l', 'é\xa0m'],
    ['o', 'p', 'q'],
  ]);
  expect(wordsOf('x '.repeat(100_000))[0]).toHaveLength(100_000);
});

it('parses a long script in pieces as it does whole', () => {
  const long = 'line\n'.repeat(2500);
  const commands = [
    'a b',
    'c \\\n d',
    '# x \\\n y',
    `e {${long}}`,
    `f "${long}"`,
    `g [h {${long}}]`,
    'i '.repeat(3000),
  ];
  const scripts = fc.tuple(
    fc.array(fc.constantFrom(...commands), { maxLength: 8 }),
    fc.constantFrom('', '{', '"x"y\nz'),
  );
  fc.assert(
    fc.property(scripts, ([lines, ending]) => {
      const text = [...lines, ending].join('\n');
      const whole = parseScript(text);
      const pieces = [...parseInPieces(text)];
      expect(JSON.stringify(pieces.flatMap(({ commands }) => commands))).toBe(JSON.stringify(whole.commands));
      expect(pieces.at(-1)?.fault).toEqual(whole.fault);
    }),
    { seed: 86, numRuns: 12 },
  );
});

it('gives a result or a Tcl error for any text', () => {
  // No word here can spell a command that touches a file or loops for ever.
  const commands =
    'set expr if foreach switch catch try subst eval list lindex lset lappend incr append proc p return break upvar uplevel array namespace info apply variable global unset';
  const fragments = [...'    {}{}[]""$\\;\n#()*+-?:,<!.019', '{*}', '::', 'a', 'end', '$a', '\0', '\ud800', '\u00a0'];
  const piece = fc.oneof(fc.constantFrom(...commands.split(' ').map((name) => `${name} `)), {
    weight: 3,
    arbitrary: fc.constantFrom(...fragments),
  });
  const texts = fc.oneof(
    { weight: 5, arbitrary: fc.array(piece, { maxLength: 14, size: 'max' }).map((pieces) => pieces.join('')) },
    fc.uint8Array({ maxLength: 30 }).map((bytes) => String.fromCharCode(...bytes).replace(/[b-z]/g, 'a')),
  );
  const interp = createInterp(testHost());
  fc.assert(
    fc.property(
      fc.constantFrom('eval', 'expr', 'subst', 'llength', ...commands.split(' ')),
      texts,
      fc.boolean(),
      (command, text, asOneWord) => {
        try {
          expect(typeof toText(interp.evaluate(asOneWord ? list([command, text]) : `${command} ${text}`))).toBe(
            'string',
          );
        } catch (error) {
          if (!(error instanceof TclError)) throw error;
        }
        expect([interp.depth, interp.frame.level]).toEqual([0, 0]);
      },
    ),
    { seed: 86, numRuns: Number(process.env.TCL_RUNS ?? 3000) },
  );
});
