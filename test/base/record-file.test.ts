import { expect, test } from 'vitest';
import { parseRecord, recordColumn, singleSeries } from '../../src/base/records/record-file.js';

function series(text: string) {
  const warnings: string[] = [];
  return { values: [...singleSeries(parseRecord(text, 'a.txt'), (message) => warnings.push(message))], warnings };
}

test.each([
  ['plain', '0.5 -1.25\t2\n\n3e-1\n'],
  ['a title', 'Kobe 1995, 090\nacceleration (g)\n0.5\n-1.25\n2\n0.3'],
  ['commas', '0.5,-1.25,2,\n0.3,,\n,,\n'],
  ['quoted cells', '"a"\n"0.5"\n"\u22121.25"\n"2"\n"0.3"'],
  ['full-width digits', '０．５\n-1.25\n2\n0.3'],
  ['comments', '# 1 2\n####\n0.5 -1.25 2 % peak\n0.3'],
  ['Fortran exponents', '0.5D+00 -0.125d1 2.0D0 3.0E-01'],
  ['numbers that touch', '5.000E-01-1.250E+002.000E+00.3000E+00'],
  ['a closing remark', '0.5 -1.25 2 0.3\n*** End Data ***'],
  ['a PEER header', 'PEER\n1979\nNPTS=  4, DT= .0050 SEC\n.5 -1.25 2. .3'],
])('%s', (_, text) => expect(series(text)).toEqual({ values: [0.5, -1.25, 2, 0.3], warnings: [] }));

test('fields that fill their width, and exponents without a letter', () => {
  expect(series('  12.3451234.567-234.500').values).toEqual([12.345, 1234.567, -234.5]);
  expect(series('0.1000E-99 0.2500-100').values).toEqual([1e-100, 2.5e-101]);
});

test.each(['NPTS=    3, DT=   .0200 SEC', '    3    0.02000    NPTS, DT', '# dt = 20 ms'])('the step in %s', (line) => {
  expect(parseRecord(`TITLE\n${line}\n1 2 3`, 'a').dt).toBe(0.02);
});

test.each([
  ['0,0\n0,012\n-0,034', /line 2: "0,012" may have a decimal comma/],
  ['1,5\n2,5', /line 1: "1,5" may have a decimal comma/],
  ['0;1,5\n1;2,5', /decimal comma/],
  ['0.5\n1,234.5\n0.5', /line 2: lines differ/],
  ['0.5,0.1,0.2\n0.5,,0.2\n0.1,0.2,0.3', /line 2: .*a cell is empty/],
  ['0.5,0.1,0.2\n0.4,0.1,0.3\n0.5,,0.2', /line 3: a cell is empty/],
  ['0.5,0.1\n0.4,0.3\n,0.2', /line 3: a cell is empty/],
  ['t,a\n,0.1\n0.01,0.2\n0.02,0.3', /line 3: .*a cell is empty/],
  ['t\ta\n\t0.1\n0.01\t0.2\n0.02\t0.3', /line 2: a cell is empty/],
  ['t\ta\n0\t\n0.01\t0.2\n0.02\t0.3', /line 2: a cell is empty/],
  ['0.5\t0.1\t0.2\n0.5\t\t0.2\n0.1\t0.2\t0.3', /line 2: a cell is empty/],
  ['east,north\n0.5,0.1\n0.2,0.3\n0.4,', /line 4: a cell is empty/],
  ['0.00\n0.01 0.5\n0.02 0.1\n0.03 0.3', /line 1: a cell is empty/],
  ['0.1 0.2\n0.3 O.4\n0.5', /line 2: expected a number, got "O.4"/],
  ['0.1 O.2\n0.3 0.4', /line 1: expected a number, got "O.2"/],
  ['NaN\n0.3', /line 1: expected a number/],
  ['0.3\n#N/A\n0.1', /line 2: expected a number/],
  ['0.3\n1e999', /line 2: expected a number/],
  ['0.3 1.2.3', /got "1.2.3"/],
  ['0.3\n2020-01-02', /got "2020-01-02"/],
  ['0.1\n\x1a\n0.2', /line 2: expected a number/],
  ['NPTS= 5, DT= .01\n1 2 3', /announces 5 values, but the file holds 3/],
  ['0 0.5\n0.01 -0.2\n0.02 0.1', /2 columns where one is expected, and the first looks like time/],
  ['east,north\n0.5,0.1\n0.2,0.3', /2 columns where one is expected \(east, north\)/],
  ['just words\n', /no line of numbers/],
  ['', /no line of numbers/],
])('%j is refused', (text, message) => expect(() => series(text)).toThrow(message));

test('doubts are warnings', () => {
  expect(series('NPTS= 2, DT= .01\n1 2 3').warnings).toEqual([expect.stringContaining('all are used')]);
  expect(series('a\nabout 0.5\n0.1\n0.2').warnings).toEqual([expect.stringMatching(/line 2: .* read as a title/)]);
  expect(series('1\n2\n""\n3\n4\n5').warnings).toEqual([expect.stringContaining('line 3: an empty line')]);
  expect(series('1\n\n2\n\n3\n\n4\n\n5').warnings).toEqual([]);
  expect(series('NPTS= 2, DT= .01\n1 2 0').warnings).toEqual([]);
  expect(series('0.5 0.1\n0.2 0.3\n0.1 0.7').warnings).toEqual([expect.stringContaining('2 columns')]);
  const counted = series(`20 0.01\n${'0.5\n'.repeat(20)}`);
  expect(counted).toEqual({ values: Array(20).fill(0.5), warnings: [expect.stringContaining('count of the values')] });
});

test.each([
  ['acceleration\n\n0.1\n0.2\n0.3', /line 2: an empty line/],
  ['acceleration\n""\n0.1\n0.2\n0.3', /line 2: an empty line/],
  ['a,\n,\n0.1,\n0.2,\n0.3,', /line 2: an empty line/],
  ['""\n0.1\n0.2\n0.3', /line 1: an empty line/],
  ['0.1\n\n0.2\n0.3', /line 2: an empty line/],
  ['a\n\n0.1\n\n\n\n0.2\n\n0.3', /line 4: an empty line/],
  ['0.1\n\n0.2\n\n0.3\n0.4', /line 2: an empty line .* 1 more place\)/],
  ['0.5,0.1,0.2\n,,\n0.4,0.1,0.3', /line 2: a row of empty cells/],
  ['0.5,,0.1,0.2\n0.4,0.1,0.3,', /line 2: an empty cell/],
  [',0.5,0.1,0.2', /line 1: an empty cell/],
  ['0.5\t0.1\t0.2\n0.4\t0.1\t\n0.3\t0.2\t0.1', /line 2: an empty cell/],
  ['0 missing none\n0.5 0.1 0.2\n0.4 0.1 0.3', /line 1: .* read as a title/],
])('%j warns of what it skips', (text, message) =>
  expect(series(text).warnings).toEqual([expect.stringMatching(message)]),
);

test.each([
  '\n0.1\n0.2\n\n\n',
  '# a note\n\n0.1\n0.2',
  'NPTS= 2, DT= .01\n\n0.1\n0.2',
  'title\n\n0.1\n\n0.2\n\n0.3',
  ',a\n,0.1\n,0.2\n,\n',
  '\t0.5\t0.1\t0.2\n\t0.4',
  'title\n\n0.0\n0.5 0.1 0.2\n\n0.4 0.1 0.3',
])('%j is only layout', (text) => expect(series(text).warnings).toEqual([]));

test('a table gives its columns', () => {
  const record = parseRecord('time (s),a\n0,0.5\n0.01,-0.2\n', 'a.csv');
  expect(record).toMatchObject({ columns: 2, hasTimeColumn: true, titles: ['time (s)', 'a'] });
  expect([...recordColumn(record, 1)]).toEqual([0.5, -0.2]);
});
