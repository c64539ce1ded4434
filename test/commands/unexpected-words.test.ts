// Rule 3 of docs/compatibility.md. A slip whose meaning is plain must give what the clean script gives.
import { expect, test } from 'vitest';
import { checkScript } from '../../src/tooling/check/check.js';
import { sessionAfter } from '../support/session.js';

const SPRING = `model basic -ndm 1 -ndf 1; node 1 0; node 2 0; fix 1 1; uniaxialMaterial Elastic 1 100
  element zeroLength 1 1 2 -mat 1 -dir 1; timeSeries Linear 1`;

/** Runs and checks a line that follows the spring. */
function tried(line: string) {
  const { session, run, host } = sessionAfter('', { 'm.tcl': `${SPRING}\n${line}\n` });
  const lacking = checkScript(session, 'm.tcl').lacking.map(({ message }) => message);
  return { lacking, host, stretch: () => Number(run('source m.tcl; analysis Static; analyze 1; nodeDisp 2 1')) };
}

// Closed form: a load of -6 on a spring of 100.
test.each([
  ['pattern Plain 1 1 {# dead\nload 2 -6}', /^$/],
  ['pattern Plain 1 1 # dead {\nload 2 -6\n}', /ignoring "# dead"/],
  ['pattern Plain 1 1 # dead {load 2 -6}', /ignoring "# dead"/],
  ['pattern Plain 1 1 –fact 2 {load 2 −30e−1}', /m.tcl:3: notice: typeset/],
  ['set P −4; pattern\xa0Plain 1 1\xa0{\n\xa0\xa0load 2 [expr {($P)–2}]}', /typeset/],
  ['pattern Plain 1 "Linear –factor\xa02" {load 2 -3}', /typeset/],
  ['timeSeries Path 2 -dt 1 -values "0\xa0−3 0"; pattern Plain 1 2 {load 2 2}', /typeset/],
  ...['-Factor 2', '-factors 2', '-fact 2', 'factor 2', '- factor 2', '--factor 2', '"-factor 2"'].map(
    (flag) => [`timeSeries Linear 2 ${flag}; pattern Plain 1 2 {load 2 -3}`, /notice: Linear: reading/] as const,
  ),
  ['pattern Plain 1 1 {load 2 -6} {\n# more to come\n}', /ignoring "# more/],
  ['timeSeries Linear 2 -factor 5 -factor 2; pattern Plain 1 2 {load 2 -3}', /the last holds/],
  ['pattern Plain 1 1 {load 2 -6}; node 3 1 0; fix 3 1 // the 2nd support', /ignoring "0"/],
  ['pattern Plain 1 1 {load 2 -6}; constraints Transformation 1.0; wipeAnalysis all', /ignoring "all"/],
])('%j is read as meant', (line, remark) => {
  const { lacking, host, stretch } = tried(line);
  expect(stretch()).toBeCloseTo(-0.06, 14);
  expect(host.errors.replace(/.*notice: analysis.*\n/, '')).toMatch(remark);
  expect(lacking).toEqual([]);
});

test.each([
  ['node 3 0 2.5', '"2.5" is one word too many'],
  ['fix 2 l', 'expected integers'],
  ['fix 2 0 l', '"l" does not fit here'],
  ['uniaxialMaterial Steel01 2 1 100 0.1 a1 a2 a3 a4', '"a1" does not fit here'],
  ['pattern Plain 1 1 {load 2 1} {load 2 2}', '"load 2 2" is one word too many'],
  ['pattern Plain 1 1 {sp 2 1 0.5 0.3}', '"0.3" is one word too many'],
  ['pattern UniformExcitation 1 1 -accel 1 # and {\nload 2 1\n}', '"load 2 1" is one word too many'],
  ['timeSeries Linear 2 -factor=2', '"-factor=2" is one word too many'],
  ['timeSeries Path 2 -dt 1 -values {0 1} -values {2 3}', '-values is given twice'],
  ['analysis Static analyze 10', '"analyze" is a command'],
  ['loadConst -time 0 wipeAnalysis', '"wipeAnalysis" is a command'],
  ['recorder Element -file a -ele 1 material 1 -time stress', '"stress" does not fit here'],
])('%j is refused by a run, and by a check unless a value is at fault', (line, cause) => {
  const { lacking, stretch } = tried(line);
  expect(stretch).toThrow(cause);
  expect(lacking).toEqual(cause.startsWith('expected') ? [] : [expect.stringContaining(cause)]);
});

test.each([
  ['-dt 1 -time {0 2} -values {0 1}', '-dt or times, not both'],
  ['-time {0 2} -values {0 1} -startTime 3', '-startTime go with -dt'],
  ['-dt 1 -file m.tcl', 'for values alone use -filePath'],
])('a series refuses a flag that it cannot follow: %s', (words, cause) => {
  expect(tried(`timeSeries Path 2 ${words}`).stretch).toThrow(cause);
});

test('a space between thousands does not part a number', () => {
  expect(tried('uniaxialMaterial Elastic 2 29\xa0000').stretch).toThrow('expected a number for E');
});

test("the user's text keeps its dashes and spaces", () => {
  const texts = ['"a –b\xa0c"', '{a –b\xa0c}', 'Kobe–1995.txt'];
  const { host, stretch } = tried(`# a –comment\n${texts.map((text) => `if 1 {puts ${text}}`).join('\n')}`);
  stretch();
  expect(host.output).toBe('a –b\xa0c\na –b\xa0c\nKobe–1995.txt\n');
  expect(host.errors).not.toContain('typeset');
});

// The columns are those of OpenSees 3.8.0 where it reads all the words, and else what the words say.
test.each([
  ['Node -file a -nodeRange 2 2 -node 1 -node 2 -dof 1 disp', '-0.06 0 -0.06'],
  ['Node -file a -node {} -time -dof 1 disp', '1'],
  ['Node -xml b -file a -node 2 -dof 1 disp -time', '1 -0.06'],
  ['Element -file a -headings -ele 1 -dof 2 3 force', '-6 0'],
  ['Element -file a -ele 1 globalForce', '6 -6'],
  ['Element -file a -ele 1 2 globalForce', '-0 0'],
])('recorder %s', (words, row) => {
  const { run, file } = sessionAfter(`${SPRING}; node 3 1; fix 3 1; element truss 2 1 3 1 1`);
  run(`pattern Plain 1 1 {load 2 -6}; recorder ${words}; analysis Static; analyze 1; wipe`);
  expect(file('a').trim()).toBe(row);
});

test('setParameter takes a list and a range together', () => {
  const { run } = sessionAfter(`${SPRING}; element zeroLength 2 1 2 -mat 1 -dir 1; pattern Plain 1 1 {load 2 6}`);
  // Closed form: two springs of 300.
  expect(run('setParameter -val 300 -ele 1 -eleRange 2 2 E; analysis Static; analyze 1; nodeDisp 2 1')).toBe('0.01');
});
