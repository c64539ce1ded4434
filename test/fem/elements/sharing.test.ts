import { expect, test } from 'vitest';
import { meshBlock } from '../../../src/fem/elements/continuum/block.js';
import { Memo } from '../../../src/fem/state/memo.js';
import { modelOf } from '../../support/model.js';
import { continuum } from './specimens/continuum.js';
import { unmarked } from './specimens/specimen.js';

test('a memo shares a value only for the same maker and key', () => {
  const memo = new Memo();
  const [maker, other] = [{}, {}];
  const first = memo.share(maker, [1, 2], () => ({}));
  expect(memo.share(maker, [1, 2], () => ({}))).toBe(first);
  expect(memo.share(maker, [2, 1], () => ({}))).not.toBe(first);
  expect(memo.share(maker, [1, 2 + 2 ** -51], () => ({}))).not.toBe(first);
  expect(memo.share(other, [1, 2], () => ({}))).not.toBe(first);
});

test('the nodes of a rectangular block line up exactly', () => {
  // prettier-ignore
  const corners = [[0.1, 0.7], [20.3, 0.7], [20.3, 9.9], [0.1, 9.9]];
  const { nodes } = meshBlock([7, 11], new Map(corners.map((corner, i) => [i + 1, corner])));
  expect([0, 1].map((axis) => new Set(nodes.map((node) => node[axis])).size)).toEqual([8, 12]);
  expect(nodes.at(-1)).toEqual(corners[2]);
});

// prettier-ignore
const square = [[0, 0], [2, 0], [2, 1], [0, 1]];
const layer = (z: number) => square.map((corner) => [...corner, z]);

// Closed form: a linear element's displacements are inversely proportional to its modulus. The load bends the element,
// so that the stabilisation, which is made from the modulus, takes part.
test.for([
  ['SSPquad', 2, square, '$e PlaneStress 1.0'],
  ['SSPbrick', 3, [...layer(0), ...layer(1)], '$e'],
  ['ShellMITC4', 6, layer(0), '$e'],
  ['ASDShellQ4', 6, layer(0), '$e'],
] as const)(
  'two %s of one shape keep their own moduli, also when a parameter changes one',
  ([type, ndf, nodes, words]) => {
    const each = (line: (node: readonly number[], a: number) => string) => nodes.map(line).join('\n');
    const { numbers } = modelOf(`model basic -ndm ${nodes[0].length} -ndf ${ndf}
    foreach e {1 2 3} E {1000 4000 1000} {
      nDMaterial ElasticIsotropic $e $E 0.25
      section ElasticMembranePlateSection $e $E 0.25 0.1
      ${each(([x, ...rest], a) => `node \${e}${a} [expr {${x} + 4*$e}] ${rest.join(' ')}`)}
      ${each(([x], a) => (x === 0 ? `fix \${e}${a} ${'1 '.repeat(ndf)}` : ''))}
      element ${type} $e ${nodes.map((_, a) => `\${e}${a}`).join(' ')} ${words}
      pattern Plain $e Linear { load \${e}1 1.0 ${'0.5 '.repeat(ndf - 1)} }
    }
    parameter 1 element 3 E; updateParameter 1 8000
    test NormDispIncr 1e-9 10; analysis Static
    if {[analyze 1] != 0} { error failed }`);
    const [soft, stiff, changed] = [11, 21, 31].map((node) => numbers(`nodeDisp ${node}`));
    soft.forEach((u, dof) => {
      expect((4 * stiff[dof]) / u).toBeCloseTo(1, 9);
      expect((8 * changed[dof]) / u).toBeCloseTo(1, 9);
    });
  },
);

test.for(continuum)('$name takes nothing from the pool when its nodes move again and again', ({ script }) => {
  const { run, session } = modelOf(`${unmarked(script)}; parameter 1 node 2 coord 1; updateParameter 1 1.11`);
  const { size } = session.model.domain.pool;
  for (const x of [1.12, 1.13, 1.1]) run(`updateParameter 1 ${x}; reset`);
  expect(session.model.domain.pool.size).toBe(size);
});

// Closed form: under a uniform strain each point's stress is in proportion to its own modulus.
test.for([
  ['ElasticIsotropic 1 1000 0.25', 'E'],
  ['J2Plasticity 1 1000 1000 1e9 1e9 0 0', 'G'],
])('the points of one element of %s take a parameter each, and one together', ([material, name]) => {
  const { run, element } = modelOf(`model basic -ndm 2 -ndf 2; nDMaterial ${material}
    ${square.map((corner, a) => `node ${a} ${corner.join(' ')}`).join('\n')}
    element quad 1 0 1 2 3 1.0 PlaneStrain 1`);
  const shears = () => {
    element().update(Float64Array.from(square.flatMap(([, y]) => [y, 0])));
    return [0, 1, 2, 3].map((point) => element().law.stressesAt(point)[2]);
  };
  const [G] = shears();
  run(`parameter 1 element 1 ${name}; parameter 2 element 1 material 3 ${name}; updateParameter 2 4000`);
  expect(shears()).toEqual([1, 1, 4, 1].map((factor) => expect.closeTo(factor * G, 9)));
  run('updateParameter 1 2000');
  expect(shears()).toEqual([2, 2, 2, 2].map((factor) => expect.closeTo(factor * G, 9)));
});
