import { describe, expect, test } from 'vitest';
import { modelOf } from '../../support/model.js';

// Patch tests: when the boundary of a distorted mesh follows a field of constant strain, so must every inner node,
// and every integration point must have that strain.

const run = (script: string) => modelOf(script).numbers;

function solvePatch(ndf: number, nodes: number[][], inner: number[], body: string, field: (x: number[]) => number[]) {
  const given = nodes.flatMap((x, i) =>
    inner.includes(i + 1) ? [] : field(x).map((u, d) => `sp ${i + 1} ${d + 1} ${u}`),
  );
  const ask = run(`model basic -ndm ${nodes[0].length} -ndf ${ndf}
    ${nodes.map((x, i) => `node ${i + 1} ${x.join(' ')}`).join('\n')}
    nDMaterial ElasticIsotropic 1 1000 0.25
    section ElasticMembranePlateSection 1 1000 0.25 0.01
    ${body}
    pattern Plain 1 Linear { ${given.join('\n')} }
    test NormDispIncr 1e-12 10; analysis Static
    if {[analyze 1] != 0} { error failed }`);
  for (const node of inner)
    ask(`nodeDisp ${node}`).forEach((u, d) => expect(u).toBeCloseTo(field(nodes[node - 1])[d], 10));
  return ask;
}

function expectEverywhere(values: number[], expected: number[]) {
  expect(values.length % expected.length).toBe(0);
  expect(values.length).toBeGreaterThan(0);
  values.forEach((value, i) => expect(value).toBeCloseTo(expected[i % expected.length], 10));
}

// prettier-ignore
const plane = [[0, 0], [2.4, 0], [2.4, 1.2], [0, 1.2], [0.4, 0.2], [1.8, 0.3], [1.6, 0.8], [0.8, 0.8]];
// prettier-ignore
const quads = [[1, 2, 6, 5], [2, 3, 7, 6], [3, 4, 8, 7], [4, 1, 5, 8], [5, 6, 7, 8]];
// prettier-ignore
const triangles = quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]);
const mesh = (type: string, cells: number[][], words: string) =>
  cells.map((cell, e) => `element ${type} ${e + 1} ${cell.join(' ')} ${words}`).join('\n');
const stretch = ([x, y]: number[]) => [1e-3 * x + 4e-4 * y, 2e-4 * x - 5e-4 * y];

describe('the patch test', () => {
  test.for([
    ['quad', quads, '1 PlaneStress 1', [1e-3, -5e-4, 6e-4]],
    ['enhancedQuad', quads, '1 PlaneStrain 1', [1e-3, -5e-4, 6e-4]],
    ['bbarQuad', quads, '1 1', [1e-3, -5e-4, 0, 6e-4]],
    ['SSPquad', quads, '1 PlaneStress 1', [1e-3, -5e-4, 6e-4]],
    ['tri31', triangles, '1 PlaneStress 1', [1e-3, -5e-4, 6e-4]],
  ] as [string, number[][], string, number[]][])('%s', ([type, cells, words, strain]) => {
    const ask = solvePatch(2, plane, [5, 6, 7, 8], mesh(type, cells, words), stretch);
    expectEverywhere(ask('eleResponse 2 strains'), strain);
  });

  test.for(['quad8n', 'quad9n', 'tri6n'])('%s', (type) => {
    const nodes = [...plane];
    const between = (corners: number[]) => {
      const x = [0, 1].map((axis) => corners.reduce((sum, n) => sum + plane[n - 1][axis], 0) / corners.length);
      return nodes.findIndex((other) => `${other}` === `${x}`) + 1 || nodes.push(x);
    };
    const cells = (type === 'tri6n' ? triangles : quads).map((cell) => [
      ...cell,
      ...cell.map((corner, i) => between([corner, cell[(i + 1) % cell.length]])),
      ...(type === 'quad9n' ? [between(cell)] : []),
    ]);
    const inner = nodes.flatMap(([x, y], i) => (x > 0 && x < 2.4 && y > 0 && y < 1.2 ? [i + 1] : []));
    const ask = solvePatch(2, nodes, inner, mesh(type, cells, '1 PlaneStress 1'), stretch);
    expectEverywhere(ask('eleResponse 2 strains'), [1e-3, -5e-4, 6e-4]);
  });

  test.for(['stdBrick', 'bbarBrick', 'SSPbrick'])('%s', (type) => {
    const nodes = Array.from({ length: 27 }, (_, n) => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)]);
    nodes[13] = [1.25, 0.8, 1.15];
    const cells = [1, 2, 4, 5, 10, 11, 13, 14].map((n) => [0, 1, 4, 3, 9, 10, 13, 12].map((step) => n + step));
    const field = ([x, y, z]: number[]) => [1e-3 * x + 4e-4 * y, -5e-4 * y + 3e-4 * z, 2e-4 * x + 7e-4 * z];
    const ask = solvePatch(3, nodes, [14], mesh(type, cells, '1'), field);
    expectEverywhere(ask('eleResponse 3 strains'), [1e-3, -5e-4, 7e-4, 4e-4, 3e-4, 2e-4]);
  });

  test.for([
    ['ShellMITC4', quads],
    ['ShellDKGQ', quads],
    ['ShellDKGT', triangles],
  ] as [string, number[][]][])('%s, stretched and bent', ([type, cells]) => {
    // w = (2x² + xy - y²) / 1000, and the membrane turns by -1e-4.
    const field = ([x, y]: number[]) => [
      ...stretch([x, y]),
      ...[2 * x * x + x * y - y * y, x - 2 * y, -4 * x - y].map((value) => value / 1000),
      -1e-4,
    ];
    const nodes = plane.map((x) => [...x, 0]);
    const ask = solvePatch(6, nodes, [5, 6, 7, 8], mesh(type, cells, '1'), field);
    // Strains are along the element's own axes, so their invariants are compared.
    const strains = ask('eleResponse 1 strains');
    const invariants = (at: number) => [
      strains[at] + strains[at + 1],
      Math.hypot(strains[at] - strains[at + 1], strains[at + 2]),
    ];
    expectEverywhere(
      [0, 8, 16, 24].flatMap((at) => [...invariants(at), ...invariants(at + 3), strains[at + 6], strains[at + 7]]),
      [5e-4, Math.hypot(1.5e-3, 6e-4), 2e-3, Math.hypot(6e-3, 2e-3), 0, 0],
    );
  });
});

test('a pressure all round a six-node triangle gives a uniform stress', () => {
  const ask = run(`model basic -ndm 2 -ndf 2
    foreach {n x y} {1 0 0  2 2 0  3 0.6 1.4  4 1 0  5 1.3 0.7  6 0.3 0.7} { node $n $x $y }
    fix 1 1 1; fix 2 0 1
    nDMaterial ElasticIsotropic 1 1000 0.25
    element tri6n 1 1 2 3 4 5 6 0.5 PlaneStress 1 3.0
    analysis Static; analyze 1`);
  expectEverywhere(ask('eleResponse 1 stresses'), [6, 6, 0]);
});

describe('bad continuum input names the element', () => {
  const square = `model basic -ndm 2 -ndf 2; nDMaterial ElasticIsotropic 1 1000 0.25; nDMaterial PlaneStress 2 1
    node 1 0 0; node 2 1 0; node 3 1 1; node 4 0 1; node 5 2 0; node 6 3 0\n`;
  test.for([
    ['element quad 7 1 4 3 2 1 PlaneStress 1', /quad 7: it is inverted/],
    ['element quad 7 1 2 4 3 1 PlaneStress 1', /quad 7: it is inverted/],
    ['element quad 7 1 2 5 6 1 PlaneStress 1', /quad 7: it is collapsed/],
    ['element tri31 7 1 2 5 1 PlaneStress 1', /tri31 7: it is collapsed/],
    ['element quad 7 1 2 3 4 1 PlaneStrain 2', /quad 7: nDMaterial 2 \(PlaneStress\) cannot serve as a plane strain/],
    ['node 9 0 1 -ndf 3; element quad 7 1 2 3 9 1 PlaneStress 1', /quad 7: node 9 must have 2 coordinates and 2/],
    ['block2D 2 2 10 10 quad "1 PlaneStress 1" {1 0 0  2 1 0  4 0 1}', /block2D: corner 3 is missing/],
    ['block2D 9999 9999 10 10 quad "1 PlaneStress 1" {1 0 0  2 1 0  3 1 1  4 0 1}', /at most 2000000 nodes/],
  ] as [string, RegExp][])('%s', ([script, message]) => expect(() => run(square + script)).toThrow(message));
});
