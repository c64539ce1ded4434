// Many parameters share work that one or two do not. Their derivatives must be the same either way.
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../support/model.js';
import { PARTS, specimens } from '../materials/specimens.js';
import { expectCentralDifferences } from './central-differences.js';

const largest = (values: number[]) => Math.max(...values.map(Math.abs));

/** The derivatives by the chosen parameters, when all are followed and when just those are. */
function expectAsAlone(model: string, targets: string[], chosen: number[], run: string, query: string) {
  const [shared, alone] = [[...targets.keys()], chosen].map((followed) => {
    const parameters = followed.map((p) => `parameter ${p + 1} ${targets[p]}`).join('\n');
    const { numbers, run: evaluate } = modelOf(`${model}\n${parameters}\nsensitivityAlgorithm`);
    expect(evaluate(run)).toBe(0);
    return chosen.map((p) => numbers(query.replace('%', `${p + 1}`)));
  });
  const scale = largest(alone.flat());
  expect(scale).toBeGreaterThan(0);
  expect(largest(shared.flat().map((slope, i) => slope - alone.flat()[i])) / scale).toBeLessThan(1e-4);
}

describe('linearised fibres', () => {
  const PATH = '0 0.13 0.7 0.7 0.7 0.3 -0.6 -0.17 1 0.93 0.4';

  test.for(Object.entries(specimens).flatMap(([type, all]) => all.map((one) => ({ type, ...one }))))(
    'of $type $words',
    ({ type, words, unit }) => {
      // Each fibre takes another history.
      const model = `model basic -ndm 2 -ndf 3; node 1 0 0; node 2 1 0; fix 1 1 1 1\n${PARTS}
        uniaxialMaterial ${type} 1 ${words.replaceAll('\n', ' ')}
        uniaxialMaterial Elastic 2 1e-3
        section Fiber 1 { fiber -1.1 0 1 1; fiber 0.2 0 1 1; fiber 0.9 0 1 1; fiber 1 0 1 2 }
        geomTransf Linear 1; element dispBeamColumn 1 1 2 2 1 1
        pattern Plain 1 {Path -dt 0.1 -values {${PATH}} -useLast} { sp 2 1 ${-2.1 * unit}; sp 2 3 ${7.3 * unit} }
        pattern Plain 2 {Path -dt 0.1 -values {0 0.5 -1 -1 -1 0.8 0.3 -0.9 0.1 0.6 -0.2} -useLast} { sp 2 2 ${unit} }
        constraints Transformation; node 3 0 0 -mass 1 1 1; analysis Transient`;
      const targets = ['loadPattern 1 scale', 'loadPattern 2 scale', 'node 3 mass 1'];
      expectAsAlone(model, targets, [0, 1], 'analyze 10 0.1', 'sensEleResponse 1 % basicForce');
    },
  );

  test.for(['rayleigh 0.3 0 0 0.002', 'rayleigh 0.3 0 0.002 0'])('in space, with wrapped laws and %s', (damping) => {
    expectCentralDifferences({
      model: `model basic -ndm 3 -ndf 6; node 1 0 0 0; node 2 0 0 3000 -mass 30 30 30 0 0 0; fix 1 1 1 1 1 1 1
        uniaxialMaterial Concrete02 1 -32 -0.002 -20 -0.008 0.1 2.5 1500
        uniaxialMaterial Steel02 2 420 200000 0.02 18 0.925 0.15
        uniaxialMaterial MinMax 3 2 -max 0.2
        section Fiber 1 -GJ 1e13 {
          patch rect 1 3 3 -225 -200 225 200
          layer straight 3 2 900 175 -150 175 150; layer straight 3 2 700 -175 -150 -175 150
        }
        geomTransf PDelta 1 1 0 0; element forceBeamColumn 1 1 2 3 1 1
        pattern Plain 1 {Trig 0 10 0.5} { load 2 6e4 4e4 -3e5 0 0 1e7 }
        ${damping}; test NormDispIncr 1e-11 100; analysis Transient`,
      parameters: ['element 1 fc', 'element 1 Fy', 'loadPattern 1 loadAtNode 2 2'],
      run: 'must [analyze 24 0.03]',
      outputs: [
        ['nodeDisp 2 1', 'sensNodeDisp 2 1 %'],
        ['eleResponse 1 section 1 fiber 175 150 3 stress', 'sensEleResponse 1 % section 1 fiber 175 150 3 stress'],
      ],
    });
  });
});

describe('the pulses of a random process', () => {
  const pulses = Array.from({ length: 80 }, (_, i) => `loadPattern 1 randomProcessDiscretizer ${0.02 * i}`);
  const oscillator = (law: string, height: string) => `model basic -ndm 1; node 1 0; node 2 0 -mass 100; fix 1 1
    uniaxialMaterial ${law}; element zeroLength 1 1 2 -mat 1 -dir 1; rayleigh 0.6 0 0 0
    reliability; filter 1 standard 0.8 0.05; modulatingFunction 1 constant 1 1.0
    pattern UniformExcitation 1 1 -accel {DiscretizedRandomProcess 0.0 1.0 1}
    for {set i 0} {$i < 80} {incr i} {
      parameter 999 loadPattern 1 randomProcessDiscretizer [expr {0.02*$i}]
      updateParameter 999 [expr {${height}}]; remove parameter 999
    }
    test NormDispIncr 1e-13 20; analysis Transient`;

  test.for([
    ['yields', 'Steel02 1 100 4000 0.02 18 0.925 0.15', 'cos(0.15*$i)', 'analyze 90 0.02'],
    ['starts gently', 'Steel01 1 100 4000 0.02', '$i < 3 ? 1e-4 : cos(0.15*$i)', 'analyze 90 0.02'],
    ['is at rest', 'Elastic 1 4000', '0', 'analyze 90 0.02'],
    ['is changed on the way', 'Steel01 1 100 4000 0.02', 'cos(0.15*$i)', 'analyze 30 0.02; mass 2 90; analyze 60 0.02'],
  ])('give the derivatives that each has alone, when the oscillator %s', ([, law, height, run]) => {
    expectAsAlone(oscillator(law, height), pulses, [3, 20, 55], run, 'sensNodeDisp 2 1 %');
  });

  test('leave the energy of an oscillator at rest without a slope, although its gauge has kinks there', () => {
    const variables = pulses.map((path, i) => {
      return `randomVariable ${i + 1} normal -mean 0 -stdv 1; parameter ${i + 1} randomVariable ${i + 1} ${path}`;
    });
    const { numbers } = modelOf(`${oscillator('Steel01 1 100 4000 0.02', '0')}\n${variables.join('\n')}
      gauge hysteresis 1 -element 1 -stiffness 4000; performanceFunction 1 {100 - [gaugeValue 1 energy]}
      functionEvaluator Tcl -file {analyze 400 0.02}; gradientEvaluator Implicit`);
    expect(numbers('dict get [runFOSMAnalysis fosm.out] 1 stdv')[0]).toBeLessThan(1e-6);
  });
});
