import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literalText, parseExpression, parseInPieces, parseScript } from '../../grammar/index.js';
import { parseCommands, parseOperations } from '../../grammar/parsers.js';
import { readPlainCommands } from '../../grammar/plain-commands.js';
import { readPlainExpression } from '../../grammar/plain-expressions.js';
import { Interp, list, TclError, toText } from '../../src/tcl/index.js';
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

it('reads plain commands as the grammar does, and leaves it all others', () => {
  const loose = fc.constantFrom(
    ...' \t\r\v\f\n;#[]{}"()$\\:*a1_é\xa0',
    '::',
    '{*}',
    '\\\n',
    '${a}',
    '\\x4',
    '$a(',
    ' x ',
  );
  const { script } = fc.letrec((tie) => {
    const joined = (item, between = '') => fc.array(item, { maxLength: 3 }).map((items) => items.join(between));
    const within = (open, name, close) => tie(name).map((text) => open + text + close);
    return {
      part: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'part' },
        { weight: 8, arbitrary: fc.constantFrom('node', '1.5', '$a', '$b_2') },
        { weight: 2, arbitrary: loose },
        within('$c(', 'parts', ')'),
        within('[', 'script', ']'),
      ),
      parts: joined(tie('part')),
      word: fc.oneof(tie('parts'), tie('parts'), within('{', 'parts', '}'), within('"', 'parts', '"')),
      script: joined(joined(tie('word'), ' '), '\n'),
    };
  });
  const texts = [script, fc.array(loose).map((pieces) => pieces.join(''))];
  const counts = { plain: 0, other: 0 };
  for (const text of texts.flatMap((some) => fc.sample(some, { seed: 1, numRuns: 3000 }))) {
    // What lies beyond the stretch must not count.
    for (const end of [text.length, text.length >> 1]) {
      const commands = [];
      const fault = parseCommands(`[${text}`, 1, end + 1, commands);
      expect(parseScript(`[${text}`, 1, end + 1), text).toEqual({ commands, fault });
    }
    counts[readPlainCommands(text, 0, text.length, []) === text.length ? 'plain' : 'other']++;
  }
  expect(Math.min(counts.plain, counts.other)).toBeGreaterThan(1000);
});

it('reads plain expressions as the grammar does, and leaves it all others', () => {
  const words = (text) => fc.constantFrom(...text.split(' '), ' ', '\n');
  const loose = words('( ) , ? : = ! ~ . e E 0 08 0x1 in ne eq inf nan infin( in2( ni( f( _ $ :: " {1} \\ 1e - * < &');
  const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      words('1 20 0 1. .5 2.5e-3 1e5 3E+2 $a ${b} $c(1) [f] rand() 7 $d 4.0'),
      joined(tie('term'), words('+ - * / % ** ** < <= == != << & ^ | && ||'), tie('term')),
      joined(tie('term'), words('+ - * / ** > >= >> &&'), words('- + !'), tie('term')),
      joined(words('( int( log10( max(1, -( !('), tie('term'), fc.constant(')')),
      joined(tie('term'), fc.oneof(loose, fc.constant(''), fc.constant(' '))),
    ),
  }));
  let plain = 0;
  const texts = [term, joined(loose, term), fc.array(loose, { maxLength: 4 }).map((pieces) => pieces.join(''))];
  for (const text of texts.flatMap((some) => fc.sample(some, { seed: 1, numRuns: 3000 }))) {
    for (const end of [text.length, text.length >> 1]) {
      const tree = readPlainExpression(`(${text}`, 1, end + 1);
      if (!tree) continue;
      plain++;
      expect(tree, text).toEqual(parseOperations(`(${text}`, 1, end + 1));
    }
  }
  expect(plain).toBeGreaterThan(1500);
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
  const interp = new Interp(testHost());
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
