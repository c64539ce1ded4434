import { expect, test } from 'vitest';
import { parseTable } from '../../src/base/table.js';
import { sessionAfter } from '../support/session.js';

test.each([
  'a,b\n1.5,-2\n3,4',
  'Runs of March\n\n"a","b"\n"1.5","-2"\n# more\n"3","4"\n,\n',
  'sep=;\na;b\n(kN);(m)\n1,5;\u22122\n3;4',
  ',a,b,\n,1.5,-2,\n,3,4,',
  'a\tb\n1.5\t-2\n3\t4',
  '  a     b\n 1.5   -2\n 3      4',
])('%j', (text) => {
  const { headings, width, column } = parseTable(text, 't');
  expect({ headings, width, a: column(0), b: column(1) }).toEqual({
    headings: ['a', 'b'],
    width: 2,
    a: [1.5, 3],
    b: [-2, 4],
  });
});

test.each([
  ['a,b\n1,2\n#N/A,3', /line 3: "#N\/A" is no number/],
  ['a,b\n#DIV/0!,#DIV/0!\n1,2', /line 2: "#DIV\/0!" is no number/],
  ['a,b\n1,2\n,3', /line 3: cell 1 is empty/],
  ['a;b\n1,500;2', /line 2: the comma in "1,500" may mark decimals or thousands/],
  ['a,b\n"1,2', /Quote/],
])('%j is refused', (text, message) => expect(() => parseTable(text, 't').column(0)).toThrow(message));

test('headings place the variables and the result', () => {
  const rows = [65, 80, 95].flatMap((S) => [70, 90, 110].map((R) => `run ${R},${R - S},${S},1,${R}`));
  const files = { 'a.csv': ['id,margin,s (kN),other,x_1', ...rows].join('\n'), 'b.csv': 'S,strength,g\n1,2,3' };
  const { run } = sessionAfter('randomVariable 1 normal 100 8; randomVariable 2 normal 75 6 -name S', files);
  const analyse = (flags: string) => run(`dict get [runResponseSurfaceAnalysis o -method FORM -table ${flags}] 1 beta`);
  // Closed form: (100 - 75) / hypot(8, 6).
  expect(Number(analyse('a.csv -result margin'))).toBeCloseTo(2.5, 4);
  expect(() => analyse('a.csv')).toThrow(/say with -result/);
  expect(() => analyse('b.csv')).toThrow(/out of their order, but not x_1/);
});
