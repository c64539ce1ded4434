import { expect, test } from 'vitest';
import { replaceTokens, scanLimitState } from '../../grammar/limit-state-tokens.js';

const node = (node, dof, motion) => ({ kind: 'node', node, dof, motion });
const element = (element, path, component) => ({ kind: 'element', element, path: path.split(' '), component });

test.for([
  ['{x_12}', 2003, { kind: 'randomVariable', tag: 12 }],
  ['$x_12', 2008, { kind: 'randomVariable', tag: 12 }],
  ['$xrv(3,1)', 2008, { kind: 'randomVariable', tag: 3 }],
  ['{u_3_1}', 2003, node(3, 1, 'disp')],
  ['{ud_3_2}', 2003, node(3, 2, 'vel')],
  ['$udd(30,1)', 2008, node(30, 1, 'accel')],
  ['{rec_node_accel_4_2}', 2003, node(4, 2, 'accel')],
  ['$rec_node(4,2,vel)', 2008, node(4, 2, 'vel')],
  ['{rec_element_7_plasticDeformation_2}', 2003, element(7, 'plasticDeformation', 2)],
  ['$element(7,section_3_force_2)', 2008, element(7, 'section 3 force', 2)],
  ['{rec_element_1_section_2_fiber_-0_25_1_5_strain}', 2003, element(1, 'section 2 fiber -0.25 1.5 stressStrain', 2)],
  ['{file_out/my_table.txt_2_3}', 2003, { kind: 'file', file: 'out/my_table.txt', row: 2, column: 3 }],
  ['{par_1}', 2003, { kind: 'tcl' }],
  ['{demand}', 2003, { kind: 'tcl' }],
] as const)('%s is a token', ([text, dialect, meaning]) => {
  expect(scanLimitState(`1 - ${text}/2`)).toMatchObject([{ start: 4, end: 4 + text.length, dialect, meaning }]);
});

test.for([
  '${u_3_1} - 1',
  '$mode eq {push} ? 1 : 2',
  '[dict get $d {drift}]',
  'abs($x_1a) + $u($n,1)',
  'pow (2, 3)',
  '1]',
])('%s is plain Tcl', (text) => expect(scanLimitState(text)).toEqual([]));

test('tokens are found within commands, and a bare name at the start', () => {
  const text = 'limit - [f {x_1} {a}]*{a}';
  expect(replaceTokens(text, scanLimitState(text), ({ name }) => `<${name}>`)).toBe('<limit> - [f <x_1> {a}]*<a>');
});
