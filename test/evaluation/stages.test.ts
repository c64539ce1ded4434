// The oracle is the plain script, with the variables' values written into it and the evaluator's script at its end.
import { describe, expect, test } from 'vitest';
import { BackwardPool, runWith } from '../support/parallel.js';
import { BETA, SPRING, springBeta, started } from '../support/reliability-script.js';

/** A yielding portal frame. $fy, $E and $P are random; $a is the intensity of what follows gravity. */
const FRAME = `
  model basic -ndm 2 -ndf 3
  node 1 0 0; node 2 0 3; node 3 4 3; node 4 4 0; fix 1 1 1 1; fix 4 1 1 0
  uniaxialMaterial Steel01 1 $fy 2e8 0.05
  uniaxialMaterial Steel02 2 3e5 2e8 0.05 10 0.925 0.15
  section Fiber 1 { patch rect 1 4 1 -0.1 -0.02 0.1 0.02 }
  geomTransf PDelta 1
  element dispBeamColumn 1 1 2 2 1 1; element forceBeamColumn 2 4 3 3 1 1
  element elasticBeamColumn 3 2 3 0.01 $E 5e-5 1
  pattern Plain 1 "Linear -factor $P" { load 2 20 -200 0; load 3 0 -100 30 }
  test NormDispIncr 1e-12 30; integrator LoadControl 0.25; analysis Static`;
const BINDINGS = {
  fy: 'element 1 material 1 fy; addToParameter 1 element 2 material 1 fy',
  E: 'element 3 E',
  P: 'loadPattern 1 timeSeries factor',
};
const NOMINAL = { fy: 3e5, E: 2e8, P: 1, a: 1 };
const POINT = { fy: 2.6e5, E: 1.7e8, P: 1.15, a: 1.2 };

const GRAVITY = 'analyze 4; loadConst -time 0';
const LATERAL = 'pattern Plain 2 "Linear -factor $a" { load 2 30 0 0 }';
const PUSH = `${LATERAL}; integrator DisplacementControl 2 1 0.01`;
const MASSES = 'mass 2 5 0 0; mass 3 5 0 0';
const QUAKE = `pattern UniformExcitation 2 1 -accel "Trig 0 9 0.6 -factor $a"`;
const TRANSIENT = 'wipeAnalysis; test NormDispIncr 1e-12 30; integrator Newmark 0.5 0.25; analysis Transient';
const SHAKE = 'analyze 8 0.04';

interface Script {
  /** What comes between the frame and the evaluator, and what of it a plain script would not have. */
  readonly stages: string;
  readonly plain?: string;
  readonly evaluator?: string;
  readonly response?: string;
  /** Where $a goes. */
  readonly a?: string;
  /** Why gradients come from differences, if they do. */
  readonly obstacle?: string;
}

const scripts: Record<string, Script> = {
  'gravity, then a push': { stages: `${GRAVITY}; ${PUSH}`, response: '[getLoadFactor 2]' },
  'gravity, masses, damping, then an earthquake': {
    stages: `${GRAVITY}; ${MASSES}; eigen 1; rayleigh 0.3 0 0.001 0; ${QUAKE}; ${TRANSIENT}`,
    evaluator: SHAKE,
  },
  'a random mass that is set after gravity': {
    stages: `${GRAVITY}; mass 2 $a 0 0; ${QUAKE.replace('$a', '9')}; ${TRANSIENT}`,
    evaluator: SHAKE,
    a: 'node 2 mass 1',
  },
  'modal damping, from the modes after gravity': {
    stages: `${GRAVITY}; ${MASSES}; eigen 1; modalDamping 0.2; ${QUAKE}; ${TRANSIENT}`,
    evaluator: SHAKE,
    obstacle: 'modal damping',
  },
  'a limit state that reads the modes': {
    stages: `${GRAVITY}; ${MASSES}; eigen 1; ${LATERAL}`,
    response: '[nodeEigenvector 2 1 3]',
    obstacle: 'nodeEigenvector',
  },
  'a gauge that starts after gravity': {
    stages: `${GRAVITY}; ${MASSES}; gauge peak 1 {disp 2 1}; ${QUAKE}; ${TRANSIENT}`,
    evaluator: 'analyze 3 0.04',
    response: '[gaugeValue 1]',
  },
  'cycles in a proc, and a pattern that is removed': {
    stages: `${GRAVITY}; pattern Plain 3 Linear { load 3 1 0 0 }
      proc cycle {du} { integrator DisplacementControl 2 1 $du; for {set i 0} {$i < 3} {incr i} { analyze 1 } }
      foreach du {0.02 -0.03} { cycle $du }
      remove loadPattern 3; setTime 0; ${LATERAL}; integrator LoadControl 0.25`,
  },
  'a step that fails and is tried again': {
    stages: `analyze 2; test NormDispIncr 1e-12 1
      if {[analyze 2] != 0} { test NormDispIncr 1e-12 30; algorithm NewtonLineSearch; analyze 2; algorithm Newton }
      loadConst -time 0; ${LATERAL}`,
  },
  'a random brace that joins the loaded frame': {
    stages: `${GRAVITY}; uniaxialMaterial Steel01 3 30 2e4 0.1; element truss 4 1 3 $a 3
      ${LATERAL.replace('$a', '2')}`,
    a: 'element 4 A',
  },
  'a storey that is built on the loaded frame': {
    stages: `${GRAVITY}; node 5 0 6; element dispBeamColumn 4 2 5 2 1 1
      pattern Plain 2 "Linear -factor $a" { load 5 8 0 0 }`,
    response: '[nodeDisp 5 1]',
  },
  'a prop that is removed': {
    stages: `element truss 4 1 3 1e-3 2; ${GRAVITY}; remove element 4; analyze 1; setTime 0; ${LATERAL}`,
  },
  'a support that is freed': {
    stages: `${GRAVITY}; remove sp 1 3; analyze 1; setTime 0; ${LATERAL}`,
  },
  'a tie between displaced nodes': { stages: `${GRAVITY}; equalDOF 2 3 3; ${LATERAL}`, obstacle: 'displaced' },
  'a displacement that counts from the loaded frame': {
    stages: `${GRAVITY}; pattern Plain 2 "Linear -factor $a" { sp 2 1 0.02 -subtractInit }`,
    response: '[nodeDisp 3 3]',
    obstacle: 'displaced',
  },
  'a constant that changes between stages': {
    stages: `${GRAVITY}; setParameter -val 2e-5 -ele 3 I; analyze 1; setTime 0; ${LATERAL}`,
  },
  'a velocity that is given after gravity': {
    stages: `${GRAVITY}; ${MASSES}; setNodeVel 2 1 0.3; ${QUAKE}; ${TRANSIENT}`,
    evaluator: SHAKE,
  },
  'a random velocity that comes with the earthquake': {
    stages: `${GRAVITY}; ${MASSES}; ${QUAKE.replace('$a', '2')} -vel0 $a; ${TRANSIENT}`,
    evaluator: 'analyze 4 0.01',
    a: 'loadPattern 2 vel0',
  },
  'a displaced node that is fixed': { stages: `${GRAVITY}; fix 3 0 0 1; ${LATERAL}` },
  'a damper that is given after gravity': {
    stages: `${GRAVITY}; ${MASSES}; damping Uniform 1 0.1 1 10; region 1 -ele 3 -damp 1; ${QUAKE}; ${TRANSIENT}`,
    obstacle: 'displaced',
    evaluator: SHAKE,
  },
  'initial conditions, and a displacement that is set later': {
    stages: `${MASSES}; setNodeDisp 2 1 0.01; setNodeVel 3 1 0.2; ${TRANSIENT}; analyze 5 0.02
      loadConst -time 0; setNodeDisp 3 1 0.0; ${QUAKE}`,
    evaluator: SHAKE,
  },
  'an aftershock': {
    stages: `${GRAVITY}; ${MASSES}; pattern UniformExcitation 3 1 -accel {Trig 0 9 0.6 -factor 8}; ${TRANSIENT}
      analyze 6 0.05; remove loadPattern 3; ${QUAKE}`,
    evaluator: SHAKE,
  },
  'gravity that the evaluator holds': {
    stages: 'analyze 4',
    evaluator: `loadConst -time 0; ${LATERAL.replace('$a', '1')}; analyze 4`,
    a: '',
  },
  'a trial run after gravity': { stages: `${GRAVITY}; ${LATERAL}; analyze 6`, plain: `${GRAVITY}; ${LATERAL}` },
  'a trial run of an evaluator that applies gravity': {
    stages: 'analyze 4',
    plain: '',
    evaluator: `${GRAVITY}; ${LATERAL.replace('$a', '1')}; analyze 4`,
    a: '',
  },
  'a trial run of the proc that the evaluator calls': {
    stages: `${GRAVITY}; proc push {} { ${LATERAL.replace('$a', '2')}
      analyze 4; set ::u [nodeDisp 2 1]; remove loadPattern 2; setTime 0 }; push`,
    plain: `${GRAVITY}; proc push {} { ${LATERAL.replace('$a', '2')}; analyze 4 }`,
    evaluator: 'push',
    a: '',
    obstacle: 'nodeDisp',
  },
  'steps before a reset': { stages: `analyze 9; setTime 3; reset; ${GRAVITY}; ${LATERAL}` },
};

function frameAt(values: typeof NOMINAL): string {
  const settings = Object.entries(values).map(([name, value]) => `set ${name} ${value}`);
  return `${settings.join('; ')}; ${FRAME}`;
}

function plainAt(values: typeof NOMINAL, script: Script): number {
  const { stages, plain = stages, evaluator = 'analyze 4', response = '[nodeDisp 2 1]' } = script;
  return started(`${frameAt(values)}\n${plain}\n${evaluator}`).number(`expr {${response}}`);
}

function problemOf(script: Script): string {
  const { stages, evaluator = 'analyze 4', response = '[nodeDisp 2 1]', a = 'loadPattern 2 factor' } = script;
  const variables = Object.entries({ ...BINDINGS, a }).map(([name, target], i) => {
    const mean = POINT[name as keyof typeof POINT];
    return `randomVariable ${i + 1} normal ${mean} ${mean / 20}; parameter ${i + 1} randomVariable ${i + 1} ${target}`;
  });
  return `${frameAt(NOMINAL)}\n${stages}\n${variables.join('\n')}
    performanceFunction 1 {${response}}
    functionEvaluator Tcl -file {${evaluator}}`;
}

describe.each(Object.entries(scripts))('%s', (_, script) => {
  test('gives the value and the direct gradient of the plain script', () => {
    const { number, host } = started(`${problemOf(script)}; gradientEvaluator Implicit
      set moments [dict get [runFOSMAnalysis f.out] 1]`);
    const g = plainAt(POINT, script);
    expect(number('dict get $moments mean') / g).toBeCloseTo(1, 8);
    if (script.obstacle) return expect(host.errors).toMatch(new RegExp(`finite differences.*${script.obstacle}`));
    expect(host.errors).not.toContain('finite differences');
    Object.entries(POINT).forEach(([name, x], i) => {
      const slope = (plainAt({ ...POINT, [name]: x * (1 + 1e-6) }, script) - g) / (x * 1e-6);
      expect((number(`dict get $moments gradient ${i + 1}`) * x) / g, name).toBeCloseTo((slope * x) / g, 3);
    });
  });

  test('gives the same on workers', () => {
    const source = `${problemOf(script)}
      puts [runSamplingAnalysis s.out -type responseStatistics -maxNum 6 -targetCOV 0]`;
    const pool = new BackwardPool(true);
    expect(runWith({ pool }, source)).toEqual(runWith({}, source));
    expect(pool.contributed).toBeGreaterThan(0);
  });
});

describe('a bar under a held load of half the random one', () => {
  // The evaluator adds the whole load, so u = 1.5 P/E.
  const HELD = `${SPRING}; analyze 1; loadConst -time 0; pattern Plain 2 Linear { load 2 50.0 }
    addToParameter 2 loadPattern 2 loadAtNode 2 1
    performanceFunction 1 {1.5 - [nodeDisp 2 1]}`;

  test('has its stage in one analysis after another, and is left at the end of it by sampling', () => {
    const { number, host } = started(HELD);
    expect(number(BETA)).toBeCloseTo(springBeta(1), 3);
    expect(number('nodeDisp 2 1')).toBeCloseTo(1.5, 3);
    expect(number(`analyze 1; ${BETA}`)).toBeCloseTo(springBeta(1), 3);
    expect(host.errors).toBe('');
    expect(started(`${HELD}; runSamplingAnalysis s.out -maxNum 5`).number('nodeDisp 2 1')).toBeCloseTo(0.25, 12);
  });

  test('takes the run at the design point for a stage once its loads are held', () => {
    const { number } = started(`${HELD}; runFORMAnalysis f.out; loadConst -time 0
      pattern Plain 3 Linear { load 2 50.0 }; addToParameter 2 loadPattern 3 loadAtNode 2 1
      integrator DisplacementControl 2 1 0.0`);
    expect(number(BETA)).toBeCloseTo(springBeta(1), 3);
  });

  test('gives a design parameter to the stage too', () => {
    const { numbers } = started(`${HELD}; parameter 3 element 1 A; runFORMAnalysis f.out`);
    const betas = numbers('dict get [runFragilityAnalysis f.out -par 3 -range 1 2 -numInt 1] 1 beta');
    expect(betas).toEqual([expect.closeTo(springBeta(1), 3), expect.closeTo(springBeta(2), 3)]);
  });

  test('takes a constant that changes after an analysis for a new design, on workers too', () => {
    const source = `${HELD}; parameter 3 element 1 A; runFOSMAnalysis f.out; updateParameter 3 2.0
      integrator DisplacementControl 2 1 0.0; performanceFunction 2 {[nodeDisp 2 1]*$xrv(1)/$xrv(2)}
      puts [dict get [runSamplingAnalysis s.out -type responseStatistics -maxNum 6 -targetCOV 0] 2 mean]`;
    const pool = new BackwardPool(true);
    expect(Number(runWith({ pool }, source).output)).toBeCloseTo(0.25, 12);
    expect(pool.contributed).toBeGreaterThan(0);
  });

  test('keeps its stage through an analysis that does not use the model', () => {
    const { number } = started(`${HELD}; performanceFunction 2 {[getMean 1] - $xrv(1)}
      remove performanceFunction 1; functionEvaluator Tcl -file {set unused 1}; runFOSMAnalysis f.out
      remove performanceFunction 2; performanceFunction 1 {1.5 - [nodeDisp 2 1]}
      functionEvaluator Tcl -file {analyze 2}`);
    expect(number(BETA)).toBeCloseTo(springBeta(1), 3);
  });

  test('takes differences where a variable sets a constant that the stage had otherwise', () => {
    const { number, host } = started(`${HELD}; setParameter -val 120 -ele 1 E; gradientEvaluator Implicit`);
    expect(number(BETA)).toBeCloseTo(springBeta(1), 3);
    expect(host.errors).toContain('element 1 (truss) E has another value in an earlier stage');
  });
});

test('a trial run is named', () => {
  const { host } = started(`${SPRING}; performanceFunction 1 {1 - [nodeDisp 2 1]}\nanalyze 2\n${BETA}; ${BETA}`);
  expect(host.errors.match(/the analysis at setup.tcl:\d+ is taken for a trial run/g)).toHaveLength(1);
});

test.for([
  ['[expr {0.1*sqrt([eigen -fullGenLapack 1])}]', true],
  ['1.0', false],
] as const)('Rayleigh factors get a notice if they were computed after eigen: %s', ([factor, noticed]) => {
  const { host } = started(`${SPRING}; mass 2 1; eigen -fullGenLapack 1; rayleigh ${factor} 0 0 0; analysis Transient
    functionEvaluator Tcl -file {analyze 2 0.1}; performanceFunction 1 {[nodeDisp 2 1]}; runFOSMAnalysis f.out`);
  expect(host.errors.includes('the Rayleigh factors keep their values')).toBe(noticed);
});

describe('a stage that the means solve at once', () => {
  const staged = (law: string) =>
    started(`model basic -ndm 1; node 1 0; node 2 1; fix 1 1
      uniaxialMaterial ${law}; element truss 1 1 2 1.0 1
      pattern Plain 1 Linear { load 2 5.0 }
      test NormDispIncr 1e-10 2; analysis Static; analyze 1; loadConst -time 0
      test NormDispIncr 1e-10 20
      randomVariable 1 normal 14 0.1; parameter 1 randomVariable 1 loadPattern 1 loadAtNode 2 1
      performanceFunction 1 {[nodeDisp 2 1]}; functionEvaluator Tcl -file {analyze 1}`);

  test('is retried with other algorithms where it yields', () => {
    // Fy/k + (P − Fy)/(bk)
    expect(staged('Steel01 1 10 100 0.25').number('dict get [runFOSMAnalysis f.out] 1 mean')).toBeCloseTo(0.26, 9);
  });

  test('leaves a point without a value where it collapses', () => {
    const message = staged('Steel01 1 10 100 0').run('dict get [runFOSMAnalysis f.out] 1 message');
    expect(message).toContain('in an earlier stage, the structure did not converge');
  });
});

test('recordSuite starts each run from the stages', () => {
  const model = `${frameAt(NOMINAL)}; ${GRAVITY}; ${MASSES}; ${TRANSIENT}
    proc shake {record} {
      pattern UniformExcitation 2 1 -accel "Path -dt [dict get $record dt] -values {[dict get $record values]}"
      ${SHAKE}; set u [nodeDisp 2 1]; remove loadPattern 2; return $u
    }
    set record {dt 0.1 values {0 1 -2 1 0}}`;
  const plain = started(model).number('shake [scaleRecord $record 0.5 9]');
  for (const trial of ['', 'shake $record']) {
    const { numbers, number } = started(`${model}; set sway [nodeDisp 2 1]; ${trial}`);
    expect(numbers('join [dict get [recordSuite [list $record $record] 0.5 9 shake] demands]')).toEqual([plain, plain]);
    expect(number('expr {[nodeDisp 2 1] - $sway}')).toBe(0);
  }
  const inEvaluator = started(`${model}; randomVariable 1 normal 9 1; performanceFunction 1 {[lindex $demands 0 1]}
    functionEvaluator Tcl -file {set demands [dict get [recordSuite [list $record $record] 0.5 $xrv(1) shake] demands]}`);
  expect(inEvaluator.number('dict get [runFOSMAnalysis f.out] 1 mean')).toBeCloseTo(plain, 12);
});
