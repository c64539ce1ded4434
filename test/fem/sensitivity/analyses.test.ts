import { describe, expect, test } from 'vitest';
import { modelOf } from '../../support/model.js';
import { expectCentralDifferences, type Study } from './central-differences.js';

const frame = `
  model basic -ndm 2 -ndf 3
  node 1 0 0; node 2 0 3400; node 3 5500 3600; node 4 5400 0
  fix 1 1 1 1; fix 4 1 1 1
  mass 2 25 25 1e6; mass 3 20 20 1e6
  uniaxialMaterial Concrete01 1 -32 -0.002 -20 -0.006
  uniaxialMaterial Steel01 2 420 200000 0.03
  section Fiber 1 {
    patch rect 1 8 1 -225 -200 225 200
    layer straight 2 4 490 175 -150 175 150
    layer straight 2 3 490 -175 -150 -175 150
  }
  geomTransf PDelta 1
  element dispBeamColumn 1 1 2 3 1 1 -mass 0.001
  element elasticBeamColumn 2 2 3 2e5 26000 4e9 1
  element forceBeamColumn 3 4 3 4 1 1
  pattern Plain 1 Linear { load 2 0 -5e5 0; load 3 0 -6e5 0; eleLoad -ele 2 -type -beamUniform -20 }
  test NormDispIncr 1e-11 100
  integrator LoadControl 0.5
  analysis Static`;
const gravity = 'must [analyze 2]; loadConst -time 0';
const parameters: Study['parameters'] = [
  'element 1 material 1 fc',
  'element 3 material 2 fy',
  'element 2 E',
  'element 1 patch 1 yJ',
  'loadPattern 1 loadAtNode 2 2',
  ['node 2 coord 1', 3000],
];
const outputs: Study['outputs'] = [
  ['nodeDisp 2 1', 'sensNodeDisp 2 1 %'],
  ['nodeDisp 3 3', 'sensNodeDisp 3 3 %'],
  ['sectionForce 3 1 1', 'sensSectionForce 3 1 1 %'],
  ['eleResponse 3 section 3 stiffness', 'sensEleResponse 3 % section 3 stiffness'],
  ['eleResponse 3 section 1 fiber 175 0 2 stress', 'sensEleResponse 3 % section 1 fiber 175 0 2 stress'],
  ['eleResponse 1 section 1 fiber 200 0 1 strain', 'sensEleResponse 1 % section 1 fiber 200 0 1 strain'],
];
const push = (...increments: number[]) =>
  increments.map((step) => `integrator DisplacementControl 2 1 ${step}; must [analyze 12]`).join('\n');

describe('sensitivities agree with central differences', () => {
  test('through cycles of displacement control', () => {
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1 0 0 }\n${push(5, -9, 6)}`;
    expectCentralDifferences({ model: frame, parameters, run, outputs: [...outputs, ['getTime', 'sensLambda 2 %']] });
  });

  test('when a load that displacement control found is held, and a brace is added to the bent frame', () => {
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1 0 0 }\n${push(3)}
      loadConst -time 0
      element truss 9 1 3 800 2
      pattern Plain 3 Linear { load 3 1e5 0 0 }
      integrator LoadControl 0.25; must [analyze 4]`;
    const brace: [string, string] = ['eleResponse 9 axialForce', 'sensEleResponse 9 % axialForce'];
    expectCentralDifferences({ model: frame, parameters, run, outputs: [...outputs, brace] });
  });

  test.for([
    ['a constant is changed in mid-history', 'setParameter -val 19e4 -ele 3 material 2 E'],
    ['a gauge is added in mid-history', 'gauge peak 1 {disp 2 1}'],
    ['the run follows a reset and new constants', 'setParameter -val -0.0025 -ele 1 material 1 epsco; reset'],
  ])('for materials, when %s', ([, between]) => {
    const run = `pattern Plain 2 Linear { load 2 3e5 0 0 }\n${push(4)}; ${between}\n${push(3, -8)}`;
    const materials: Study['parameters'] = [
      'element 1 material 1 fc',
      'element 1 material 2 E',
      'element 3 material 1 epsco',
      'element 3 material 2 fy',
      'element 3 section 1 material 2 b',
    ];
    const plastic: [string, string] = ['eleResponse 3 plasticDeformation', 'sensEleResponse 3 % plasticDeformation'];
    expectCentralDifferences({ model: frame, parameters: materials, run, outputs: [...outputs, plastic] });
  });

  test('across steps that move nothing', () => {
    const hold = 'integrator LoadControl 0; must [analyze 2]';
    const run = `${gravity}; ${hold}; pattern Plain 2 Linear { load 2 1 0 0 }\n${[4, -7, 3].map((step) => push(step)).join(`; ${hold}\n`)}`;
    expectCentralDifferences({ model: frame, parameters, run, outputs });
  });

  test('for stiffnesses that are made from those of sections', () => {
    const model = frame
      .replace('geomTransf', 'uniaxialMaterial Elastic 3 1e9; section Aggregator 2 3 Vy -section 1; geomTransf')
      .replace('forceBeamColumn 3 4 3 4 1 1', 'forceBeamColumn 3 4 3 4 2 1');
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1 0 0 }\n${push(3, -1)}`;
    const ofMember: [string, string] = ['eleResponse 3 basicStiffness', 'sensEleResponse 3 % basicStiffness'];
    expectCentralDifferences({ model, parameters, run, outputs: [...outputs, ofMember] });
  });

  test('for a hardening ratio of zero, whose step must grow', () => {
    const model = frame.replace('200000 0.03', '200000 0.0');
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1 0 0 }\n${push(4, -3)}`;
    expectCentralDifferences({ model, parameters: [['element 1 material 2 b', 0.01]], run, outputs });
  });

  test('for a material that acts through the initial stiffness of an elastic member', () => {
    const model = frame.replace('elasticBeamColumn 2 2 3 2e5 26000 4e9 1', 'elasticBeamColumn 2 2 3 1 1');
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1e5 0 0 }; must [analyze 2]`;
    expectCentralDifferences({ model, parameters: ['element 2 E'], run, outputs });
  });

  test('along an arc', () => {
    const run = `${gravity}; pattern Plain 2 Linear { load 2 1e5 0 0 }; integrator ArcLength 4 1; must [analyze 12]`;
    expectCentralDifferences({ model: frame, parameters, run, outputs });
  });

  test.for([
    ['Newmark 0.5 0.25', 'rayleigh 0.4 0 0.002 0', 0.02],
    ['Newmark 0.5 0.25', 'rayleigh 0 0 0 0.002', 0.02],
    ['HHT 0.8', 'rayleigh 0.4 0 0 0', 0.02],
    ['GeneralizedAlpha 1.0 0.8', 'rayleigh 0.4 0 0 0', 0.02],
    ['TRBDF2', 'rayleigh 0.4 0 0.001 0', 0.02],
    ['CentralDifference; algorithm Linear', 'rayleigh 0.4 0 0 0', 0.002],
  ] as const)('with %s and %s', ([integrator, damping, dt]) => {
    const run = `${gravity}; ${damping}
      pattern UniformExcitation 2 1 -accel "Trig 0 10 0.45 -factor 6000"
      wipeAnalysis; test NormDispIncr 1e-11 100; integrator ${integrator}; analysis Transient
      must [analyze ${dt < 0.01 ? 120 : 30} ${dt}]`;
    expectCentralDifferences({
      model: frame,
      parameters: [...parameters, 'node 2 mass 1', 'element 1 rho'],
      run,
      outputs: [...outputs, ['nodeVel 2 1', 'sensNodeVel 2 1 %'], ['nodeAccel 2 1', 'sensNodeAccel 2 1 %']],
    });
  });

  test('after a step that ends exactly at yield', () => {
    expectCentralDifferences({
      model: `model basic -ndm 1; node 1 0; node 2 128; fix 1 1
        uniaxialMaterial Hardening 1 32768 32 0 100
        element truss 1 1 2 16 1
        pattern Plain 1 Linear { load 2 128 }
        test NormDispIncr 1e-12 20; analysis Static`,
      parameters: ['element 1 A', 'element 1 fy', 'loadPattern 1 loadAtNode 2 1'],
      run: 'must [analyze 5]',
      outputs: [['nodeDisp 2 1', 'sensNodeDisp 2 1 %']],
    });
  });

  test('for constants that are zero beside large ones', () => {
    expectCentralDifferences({
      model: `model basic -ndm 1; node 1 0; node 2 2; fix 1 1
        uniaxialMaterial Hardening 1 2e11 3e8 0 2e10
        element truss 1 1 2 0.01 1
        pattern Plain 1 Linear { load 2 4e6 }; pattern Plain 2 Linear { load 2 0 }
        test NormDispIncr 1e-15 20; integrator LoadControl 0.1; analysis Static`,
      parameters: [
        ['element 1 Hiso', 2e10],
        ['loadPattern 2 loadAtNode 2 1', 4e6],
      ],
      run: 'must [analyze 10]',
      outputs: [['nodeDisp 2 1', 'sensNodeDisp 2 1 %']],
    });
  });
});

describe('asking for sensitivities', () => {
  const start = (script: string) => modelOf(`${frame}\nparameter 1 element 2 E\n${script}`);

  test('that were not computed is an error, not a zero', () => {
    expect(() => start('analyze 1').run('sensNodeDisp 2 1 1')).toThrow(/say "sensitivityAlgorithm/);
  });

  test.for([
    'analyze 1; sensitivityAlgorithm; parameter 2 element 2 E; analyze 1',
    'analyze 2; sensitivityAlgorithm; parameter 2 element 2 E',
    'sensitivityAlgorithm; parameter 2; analyze 1; addToParameter 2 element 2 E; analyze 1',
  ])('late gives those of the whole history: %s', (script) => {
    const late = start(script);
    expect(late.run('sensNodeDisp 3 1 2')).toBe(start('sensitivityAlgorithm; analyze 2').run('sensNodeDisp 3 1 1'));
    expect(late.host.errors).toBe('');
  });

  test('late within an evaluator is an error, since the earlier steps would be left out', () => {
    const { run } = start(`reliability; randomVariable 1 normal -mean 26000 -stdv 2000
      parameter 2 randomVariable 1 element 2 E
      proc late {} { analyze 1; parameter 3 element 2 A; sensitivityAlgorithm; analyze 1 }
      performanceFunction 1 {1 + [sensNodeDisp 2 1 3]}; functionEvaluator Tcl -file late`);
    expect(() => run('runFOSMAnalysis fosm.out')).toThrow(/cannot be taken again/);
  });

  test.for([
    ['algorithm Linear', /out of equilibrium/],
    ['integrator MinUnbalDispNorm 0.5', /wherever their iterations lead/],
    ['integrator ArcLength1 0.001 0', /wherever their iterations lead/],
    ['integrator EQPath 0.001 2', /wherever their iterations lead/],
  ] as const)('that would be wrong is an error: %s', ([setting, cause]) => {
    const { run } = start(`${setting}; sensitivityAlgorithm; pattern Plain 2 Linear { load 2 3e5 0 0 }; analyze 2`);
    expect(() => run('sensNodeDisp 2 1 1')).toThrow(cause);
  });

  describe('with damping', () => {
    const shaken = (damping: string, target: string, flag = '') =>
      modelOf(`model basic -ndm 1; node 1 0; node 2 0 -mass 1; fix 1 1
        uniaxialMaterial Steel01 1 0.5 100 0.1; element zeroLength 1 1 2 -mat 1 -dir 1
        set omega [expr {sqrt([eigen -fullGenLapack 1])}]
        ${damping}
        pattern Plain 1 "Trig 0 10 0.63" {load 2 1}; test NormDispIncr 1e-12 20; analysis Transient
        parameter 1 ${target}; sensitivityAlgorithm ${flag}; analyze 30 0.02`);
    const RAYLEIGH = 'rayleigh [expr {0.1*$omega}] 0 0 0';
    const QUERY = 'sensNodeDisp 2 1 1';

    test.for([
      [RAYLEIGH, 'element 1 E'],
      ['region 1 -node 2 -rayleigh [expr {0.1*$omega}] 0 0 0', 'node 2 mass 1'],
      ['modalDamping 0.05', 'element 1 E'],
    ])('from modes that the parameter changes is an error: %s', ([damping, target]) => {
      expect(() => shaken(damping, target).run(QUERY)).toThrow(/may change the modes/);
    });

    test.for([
      ['element 1 Fy', ''],
      ['loadPattern 1 loadAtNode 2 1', ''],
      ['element 1 E', '-constantDamping'],
    ])('that does not change gives those of the same factor written out: %s %s', ([target, flag]) => {
      const slope = Number(shaken('rayleigh 1.0 0 0 0', target, '-constantDamping').run(QUERY));
      expect(Number(shaken(RAYLEIGH, target, flag).run(QUERY)) / slope).toBeCloseTo(1, 6);
    });
  });

  test('does not change the response by a bit', () => {
    const answer = (script: string) => start(`${script}; analyze 2`).run('format %.17g [nodeDisp 3 1]');
    expect(answer('sensitivityAlgorithm')).toEqual(answer('list'));
  });
});
