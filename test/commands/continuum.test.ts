import { describe, expect, test } from 'vitest';
import { loadSteps, modelOf, relativeError } from '../support/model.js';

const SQUARE = 'model basic -ndm 2 -ndf 2; node 1 0 0; node 2 1 0; node 3 1 1; node 4 0 1; fix 1 1 1; fix 2 1 1\n';
const ELASTIC = 'nDMaterial ElasticIsotropic 1 1000.0 0.2 1.0\n';
const clay = (more = '') => `nDMaterial PressureIndependMultiYield 1 2 1.8 6e4 3e5 18.0 0.1 ${more}\n`;
const PLASTIC = 'updateMaterialStage -material 1 -stage 1\n';
const QUAD = 'element quad 1 1 2 3 4 1.0 PlaneStrain 1\n';
const SSP = 'element SSPquad 1 1 2 3 4 1 PlaneStrain 1.0\n';
const sheared = (strain: number) => `pattern Plain 1 Linear { sp 3 1 ${strain}; sp 4 1 ${strain} }; fix 3 0 1; fix 4 0 1
  constraints Penalty 1e16 1e16\n`;

describe('updateMaterials', () => {
  test('changes the named material alone, also through its wrapper', () => {
    const { numbers } = modelOf(`${SQUARE}${ELASTIC}${QUAD}
      nDMaterial ElasticIsotropic 2 1000.0 0.2; nDMaterial PlaneStrain 3 2; element quad 2 1 2 3 4 1.0 PlaneStrain 3
      updateMaterials -material 3 E 3000; pattern Plain 1 Linear { load 3 1 0 }; ${loadSteps(1)}`);
    // Springs in parallel share the load as their moduli.
    expect(relativeError(numbers('list [eleForce 1 5] [eleForce 2 5]'), [0.25, 0.75])).toBeLessThan(1e-12);
  });

  test('refuses an unknown name, and a modulus of zero', () => {
    const { run } = modelOf(SQUARE + clay() + QUAD);
    expect(() => run('updateMaterials -material 1 shear 1.0')).toThrow(/has no "shear".*shearModulus/);
    expect(() => run('updateMaterials -material 1 shearModulus 0')).toThrow('must be positive');
  });
});

test.each(['E', 'thickness'])('a parameter changes the %s of one of two like elements alone', (name) => {
  const { numbers } = modelOf(`${SQUARE}${ELASTIC}${QUAD} element quad 2 1 2 3 4 1.0 PlaneStrain 1
    parameter 1 element 2 ${name}; updateParameter 1 [expr {3 * [getParamValue 1]}]
    pattern Plain 1 Linear { load 3 1 0 }; ${loadSteps(1)}`);
  // Springs in parallel share the load as their stiffnesses.
  expect(relativeError(numbers('list [eleForce 1 5] [eleForce 2 5]'), [0.25, 0.75])).toBeLessThan(1e-12);
});

test('a clay whose cohesion is lowered after it has yielded ends at the new strength', () => {
  const { numbers } = modelOf(`${SQUARE}${clay()}${QUAD}${PLASTIC}${sheared(0.15)}${loadSteps(10)}
    setParameter -val 6.0 -ele 1 cohesion; analyze 1`);
  // Von Mises in simple shear: 2 c / √3.
  expect(numbers('eleResponse 1 material 1 stress')[3]).toBeCloseTo(12 / Math.sqrt(3), 9);
});

test('the first periods of a plastic soil have the moduli of its confinement', () => {
  const ratio = (stage: string) => modelOf(SQUARE + clay('30 80 0.5') + QUAD + stage).numbers('eigen 1')[0];
  // At no pressure the confinement is apex / (refPress + apex), with apex = 3 c / (√2 M) and M = 1.2.
  const apex = 54 / (Math.SQRT2 * 1.2);
  expect(ratio(PLASTIC) / ratio('')).toBeCloseTo(Math.sqrt(apex / (80 + apex)), 9);
});

test("an SSPquad's hourglass stiffness does not depend on the run before", () => {
  const { run, numbers } = modelOf(`${SQUARE}${clay('30 80 0.5')}${SSP}${PLASTIC}
    pattern Plain 1 Linear { load 3 0.1 -0.2 }; parameter 1 element 1 cohesion; ${loadSteps(2)}`);
  const first = numbers('nodeDisp 3');
  run('updateParameter 1 18.0; reset; analyze 2');
  expect(relativeError(numbers('nodeDisp 3'), first)).toBeLessThan(1e-9);
});

test("an SSPquad has its material's responses, and is damped by its current stiffness, as in OpenSees 3.8.0", () => {
  const shaken = (factors: string) =>
    modelOf(`${SQUARE}${clay()}${SSP}${PLASTIC} rayleigh ${factors}; pattern Plain 1 Linear { load 3 200 0 }
      test NormDispIncr 1e-10 100; integrator Newmark 0.5 0.25; analysis Transient; analyze 10 0.005`);
  const { numbers } = shaken('0 0 1e-3 0');
  expect(numbers('nodeDisp 3')).toEqual(shaken('0 1e-3 0 0').numbers('nodeDisp 3'));
  expect(
    ['stress', 'stress 4', 'stress2D3', 'tangent'].map((words) => numbers(`eleResponse 1 ${words}`).length),
  ).toEqual([5, 4, 3, 9]);
});

test.for([
  ['ShellDKGQ', 1],
  ['ShellMITC4', 0],
] as const)(
  '%s that joins a deformed model takes %d times the forces of its twin, as in OpenSees 3.8.0',
  ([type, share]) => {
    const { numbers } = modelOf(`model basic -ndm 3 -ndf 6; node 1 0 0 0; node 2 1 0 0; node 3 1 1 0; node 4 0 1 0
    fix 1 1 1 1 1 1 1; fix 2 1 1 1 1 1 1; section ElasticMembranePlateSection 1 1e5 0.2 0.1; element ${type} 1 1 2 3 4 1
    pattern Plain 1 Linear { load 3 0 0 1 0 0 0 }; ${loadSteps(1)}; element ${type} 2 1 2 3 4 1`);
    expect(numbers('eleForce 2 15')[0]).toBeCloseTo(share, 9);
  },
);

test('a body force that is given without the rest acts, with a notice', () => {
  const { numbers, host } = modelOf(`${SQUARE}${ELASTIC} element quad 1 1 2 3 4 1.0 PlaneStrain 1 0 0 3.0
    ${loadSteps(1)}; reactions`);
  expect(numbers('expr {[nodeReaction 1 1] + [nodeReaction 2 1]}')[0]).toBeCloseTo(-3, 9);
  expect(host.errors).toContain('pressure, rho, b1 given without b2');
});

test('-lumped gives each node of a brick an eighth of its mass', () => {
  const corners = ['0 0', '1 0', '1 1', '0 1'];
  const nodes = [0, 1].flatMap((z) => corners.map((xy, i) => `node ${4 * z + i + 1} ${xy} ${z}`));
  const mass = new Float64Array(24 * 24);
  modelOf(`model basic -ndm 3 -ndf 3; ${nodes.join(';')}; ${ELASTIC} element stdBrick 1 1 2 3 4 5 6 7 8 1 -lumped`)
    .element()
    .mass(mass);
  expect(
    relativeError(
      mass,
      mass.map((_, k) => (k % 25 === 0 ? 1 / 8 : 0)),
    ),
  ).toBeLessThan(1e-12);
});

test('damping SecStif on a quad acts as Rayleigh damping on its stiffness', () => {
  const shaken = (before: string, flag: string, after: string) =>
    modelOf(`${SQUARE}${ELASTIC}${before}; element quad 1 1 2 3 4 1.0 PlaneStrain 1 ${flag}; ${after}
      pattern Plain 1 Linear { load 3 1 0 }; integrator Newmark 0.5 0.25; analysis Transient; analyze 200 0.001`).numbers(
      'nodeDisp 3',
    );
  const expected = shaken('', '', 'rayleigh 0 0.02 0 0');
  // Both give the force β K v, with a backward difference or Newmark's rule for v.
  expect(relativeError(shaken('damping SecStif 1 0.02', '-damp 1', ''), expected)).toBeLessThan(0.005);
  expect(relativeError(shaken('', '', ''), expected)).toBeGreaterThan(0.02);
});

test('at the means, an evaluation of a staged clay gives what the plain script gives', () => {
  const stages = `${SQUARE} equalDOF 3 4 1 2; ${clay('10 80 0.5')}${SSP} pattern Plain 1 Linear { load 3 0 -30 }; ${loadSteps(4)}
    ${PLASTIC} loadConst -time 0; analyze 1; updateMaterials -material 1 shearModulus 3e4; loadConst -time 0
    pattern Plain 2 Linear { load 3 10 0 }\n`;
  const { numbers } =
    modelOf(`${stages} randomVariable 1 normal -mean 18 -stdv 2; parameter 1 randomVariable 1 element 1 cohesion
    performanceFunction 1 {[nodeDisp 3 1]}; functionEvaluator Tcl -file "analyze 4"`);
  const expected = modelOf(`${stages} analyze 4`).numbers('nodeDisp 3 1');
  expect(relativeError(numbers('dict get [runFOSMAnalysis f.out] 1 mean'), expected)).toBeLessThan(1e-9);
});
