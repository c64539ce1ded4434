// Bad input and warnings of the isolators, soils, yield surfaces and other special types.
import { expect, test } from 'vitest';
import { modelOf } from '../support/model.js';

const SPACE = `model basic -ndm 3 -ndf 6; uniaxialMaterial Elastic 9 1.0; section ElasticMembranePlateSection 1 1e4 0.2 0.1
  node 1 0 0 0; node 2 1 0 0; node 3 1 1 0; node 4 0 1 0\n`;
const CLAY = 'nDMaterial PressureIndependMultiYield 1 2 1.8 3e4 1.5e5';
const SQUARE = `model basic -ndm 2 -ndf 2; node 1 0 0; node 2 1 0; node 3 1 1; node 4 0 1; fixY 0 1 1
  element quad 1 1 2 3 4 1 PlaneStrain 1`;

test.for([
  ['element YamamotoBiaxialHDR 1 1 2 1 0.5 0.6 0.2', /DDo must exceed DDi/],
  ['element multipleShearSpring 1 1 2 8', /missing -mat/],
  ['element ASDShellQ4 1 1 2 3 4 1 -local 0 0 2', /ASDShellQ4 1: its local x axis is zero or normal/],
  ['element ASDShellQ4 1 1 2 4 3 1', /ASDShellQ4 1: it is collapsed, or its sides cross/],
  ['element ASDShellQ4 1 1 2 3 4 1 -drillingNL', /-drillingNL is not supported/],
  ['uniaxialMaterial KikuchiAikenLRB 1 2 0.6 0.2 4e5 0.02 8e6 6e5 12', /expected one of 1 for type/],
  ['uniaxialMaterial AxialSp 1 1e9 2e6 6e6', /fcy negative/],
  ['uniaxialMaterial ConcretewBeta 1 32 0.002 9 0.007 2 0.015 2 0.6 5e-4 0.1 0.003', /must be negative/],
  ['uniaxialMaterial Concrete07 1 -6 -0.0024 4400 0.55 0.00025 2.5 0.9 3.1', /xp and xn must exceed 1/],
  ['uniaxialMaterial Steel4 1 50 29000 -asym -kin 0.01 20 0.9 0.15', /b_kc and its group go with -asym/],
  [`${CLAY} 35 1e-4`, /peak shear strain is too small/],
  [`${CLAY} 35 0.1 0 80 0 -2 1e-4 0.9 1e-3`, /takes 4 further numbers, not 3/],
  [`${CLAY} 35 0.1 0 80 0 -2 1e-4 0.9 1e-3 0.05`, /must both rise after point 1/],
  ['ysEvolutionModel kinematic2D01 1 0.1 1 1 0', /unknown or not supported/],
  ['ysEvolutionModel null 1 1 1; yieldSurface_BC ElTawil2D 1 300 900 3200 100 1', /enclose the unloaded state/],
] as [string, RegExp][])('%s is an error', ([script, message]) => {
  expect(() => modelOf(SPACE + script)).toThrow(message);
});

test('a soil that turns plastic beyond its strength cannot carry its load', () => {
  const { numbers } = modelOf(`model basic -ndm 2; ${CLAY} 5 0.1; ${SQUARE}
    pattern Plain 1 Constant { load 3 20 0; load 4 20 0 }; test NormDispIncr 1e-9 20; analysis Static`);
  expect(numbers('analyze 1')).toEqual([0]);
  expect(numbers('updateMaterialStage -material 1 -stage 1; analyze 1')[0]).toBeLessThan(0);
});

test('a corotated shell answers a small load as a linear one does, though it is warped', () => {
  const [linear, corotated] = ['', '-corotational'].map(
    (flag) =>
      modelOf(`${SPACE} setNodeCoord 3 3 0.2; fixX 0 1 1 1 1 1 1; element ASDShellQ4 1 1 2 3 4 1 ${flag}
        pattern Plain 1 Linear { load 3 1e-6 0 1e-7 0 0 0 }; analysis Static; analyze 1`).numbers('nodeDisp 3 3')[0],
  );
  expect(corotated / linear).toBeCloseTo(1, 5);
});
