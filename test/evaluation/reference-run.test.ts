// Finite differences whose runs follow the unperturbed one. The oracles are closed forms, and the same differences by
// Newton's method alone under a tight test: a script that calls testIter gets no help with its steps.
import { describe, expect, test, vi } from 'vitest';
import { ReferenceStates } from '../../src/fem/analysis/reference-run/reference-states.js';
import { relativeError } from '../support/model.js';
import { gradient } from './followed-gradient.js';

/** Ten bars of unit length and area in a row, each with its own yield force and stiffness, and a load at the end. */
const row = (evaluator = 'analyze 10') => `
  model basic -ndm 1; node 0 0; fix 0 1
  for {set e 1} {$e <= 10} {incr e} {
    node $e $e
    uniaxialMaterial Steel01 $e [expr {5.5 + $e}] 1000 0.1
    element truss $e [expr {$e - 1}] $e 1 $e
    randomVariable $e normal -mean [expr {5.5 + $e}] -stdv 1
    parameter $e randomVariable $e element $e material fy
  }
  pattern Plain 1 Linear { load 10 10 }
  randomVariable 11 normal -mean 10 -stdv 1
  parameter 11 randomVariable 11 loadPattern 1 loadAtNode 10 1
  test NormDispIncr 1e-10 20; integrator LoadControl 0.1; analysis Static
  performanceFunction 1 {[nodeDisp 10 1]}
  functionEvaluator Tcl -file {${evaluator}}`;

/** A bar that yields extends by fy/E + (P − fy)/(bE), and four do. */
const ROW_SLOPES = [...Array(4).fill(1e-3 - 1e-2), ...Array(6).fill(0), 4e-2 + 6e-3];

interface Frame {
  member?: string;
  transformation?: string;
  materials?: string;
  criterion?: string;
  setup?: string;
  run?: string;
  response?: string;
}

const SIMPLE = 'uniaxialMaterial Concrete01 1 -32 -0.002 -20 -0.006; uniaxialMaterial Steel01 2 420 2e5 0.03';
const SMOOTH = `uniaxialMaterial Concrete02 1 -32 -0.002 -20 -0.006 0.1 2 1000
  uniaxialMaterial Steel02 2 420 2e5 0.03 18 0.925 0.15`;

/** A portal frame whose members have their own random materials. A load and a coordinate are random too. */
const frame = ({
  member = 'dispBeamColumn',
  transformation = 'PDelta',
  materials = SIMPLE,
  criterion = 'NormDispIncr 1e-9',
  setup = '',
  run = 'analyze 25',
  response = '[nodeDisp 2 1]',
}: Frame) => `
  model basic -ndm 2 -ndf 3
  ${materials}
  section Fiber 1 { patch rect 1 8 1 -225 -200 225 200; foreach y {-175 175} { fiber $y 0 1900 2 } }
  geomTransf ${transformation} 1
  node 1 0 0; node 2 0 3400; node 3 5400 0; node 4 5400 3400; fix 1 1 1 1; fix 3 1 1 1
  foreach {e i j} {1 1 2  2 2 4  3 3 4} { element ${member} $e $i $j 4 1 1 }
  pattern Plain 1 Linear { load 2 4.4e5 -4e5 0; load 4 0 -4e5 0; eleLoad -ele 2 -type -beamUniform -15 }
  set r 0
  proc vary {mean args} {
    randomVariable [incr ::r] normal -mean $mean -stdv [expr {abs($mean)/10.0}]
    parameter $::r randomVariable $::r {*}$args
  }
  foreach e {1 2 3} { vary 420 element $e material 2 fy; vary 2e5 element $e material 2 E; vary -32 element $e material 1 fc }
  vary -4e5 loadPattern 1 loadAtNode 4 2
  vary 5400 node 4 coord 1
  constraints Transformation; test ${criterion} 50; integrator LoadControl 0.04; analysis Static
  ${setup}
  performanceFunction 1 {${response}}
  functionEvaluator Tcl -file {${run}}`;

/** The slopes times the standard deviations, so that all have one unit. */
const STDV = [42, 2e4, 3.2, 42, 2e4, 3.2, 42, 2e4, 3.2, 4e4, 540, 1];
const standard = (slopes: number[]) => slopes.map((slope, i) => slope * STDV[i]);

function unaided(model: Frame, option = '') {
  const run = `testIter; ${model.run ?? 'analyze 25'}`;
  const found = gradient(frame({ ...model, criterion: 'NormDispIncr 1e-10', run }), option);
  expect(found.followed).toBe(0);
  return found.slopes;
}

const PUSHOVER = {
  run: `integrator LoadControl 0.1; analyze 2; loadConst -time 0; pattern Plain 2 Linear { load 2 1e5 0 0 }
    integrator DisplacementControl 2 1 2; analyze 20`,
  response: '[getTime]',
};

describe('runs that follow a reference run', () => {
  test.for(['', '-central'])('give the slopes of a row of bars, and none for those that do not yield %s', (option) => {
    const { slopes, followed, alone } = gradient(row(), option);
    expect(relativeError(slopes, ROW_SLOPES)).toBeLessThan(1e-9);
    expect(slopes.slice(4, 10)).toEqual(Array(6).fill(0));
    expect([followed, alone]).toEqual([option ? 220 : 110, 0]);
  });

  test('give a constant that two variables set to the later one', () => {
    const rival = 'randomVariable 12 normal -mean 6.5 -stdv 1; parameter 12 randomVariable 12 element 1 material fy';
    const { slopes } = gradient(`${row()}; ${rival}`);
    expect(relativeError(slopes, [0, ...ROW_SLOPES.slice(1), ROW_SLOPES[0]])).toBeLessThan(1e-9);
  });

  test('give their memory back when the analysis ends', () => {
    const { session, run } = gradient(row());
    const { memory } = session.model.domain.heap!;
    run('runFOSMAnalysis fosm.out');
    const { used } = memory;
    run('runFOSMAnalysis fosm.out; runFOSMAnalysis fosm.out');
    expect(memory.used).toBe(used);
  });

  test.for<[string, Frame]>([
    ['displacement-based members', {}],
    ['force-based members', { member: 'forceBeamColumn' }],
    ['smooth laws', { materials: SMOOTH, criterion: 'EnergyIncr 1e-10' }],
    ['large displacements', { transformation: 'Corotational', criterion: 'NormUnbalance 1e-2' }],
    ['a fibre stress', { response: '[lindex [eleResponse 1 section 1 fiber 175 0 2 stress] 0]' }],
    ['a reaction', { run: 'analyze 25; reactions', response: '[nodeReaction 3 3]' }],
    ['a pushover', PUSHOVER],
    ['a pushover of force-based members', { ...PUSHOVER, member: 'forceBeamColumn' }],
    ['a cycle', { run: 'foreach d {0.04 -0.04 0.04} { integrator LoadControl $d; analyze 23 }' }],
    ['a prescribed motion', { setup: 'pattern Plain 2 Linear { sp 2 1 40 }', response: '[eleForce 1 3]' }],
    ['ties', { setup: 'equalDOF 2 4 1' }],
    ['penalties', { setup: 'equalDOF 2 4 1; constraints Penalty 1e13 1e13' }],
    ['a member that the script removes', { run: 'remove element 3; fix 4 0 1 0; analyze 12' }],
    ['one that it adds', { run: 'element truss 0 1 4 100 2; analyze 25' }],
    ['a line search', { setup: 'algorithm NewtonLineSearch' }],
    ['two load cases', { run: 'analyze 25; set a [nodeDisp 2 1]; reset; analyze 9', response: '$a + [nodeDisp 4 1]' }],
    [
      'a constant that the script sets',
      {
        setup: 'randomVariable 12 normal -mean 0.03 -stdv 1; parameter 30 element 1 material 2 b',
        run: 'updateParameter 30 [expr {0.03 + ($xrv(12) - 0.03)/100}]; analyze 25',
      },
    ],
    [
      'a target that the script sets',
      {
        setup: 'randomVariable 12 normal -mean 40 -stdv 1',
        run: 'integrator DisplacementControl 2 1 [expr {$xrv(12)/20}]; analyze 20',
        response: '[getTime]',
      },
    ],
  ])("give the differences of Newton's method: %s", ([, model]) => {
    const { slopes, followed, alone } = gradient(frame(model));
    expect(relativeError(standard(slopes), standard(unaided(model)))).toBeLessThan(1e-5);
    expect(followed).toBeGreaterThan(100);
    expect(alone).toBe(0);
  });

  test.for<Frame>([
    { criterion: 'NormDispIncr 1e-3' },
    { criterion: 'NormUnbalance 1e3' },
    { criterion: 'NormDispIncr 1e-5', setup: 'algorithm KrylovNewton', response: '[eleForce 3 3]' },
    { criterion: 'NormDispIncr 1e-3', ...PUSHOVER },
  ])("do not take the unperturbed run's error for a slope: $criterion $setup", (model) => {
    const { slopes, followed } = gradient(frame(model), '-pert 1e5');
    expect(relativeError(standard(slopes), standard(unaided({ ...model, setup: '' }, '-pert 1e5')))).toBeLessThan(1e-4);
    expect(followed).toBeGreaterThan(200);
  });

  test.for(['dispBeamColumn', 'forceBeamColumn'])(
    "show a perturbation far below the test's tolerance: %s",
    (member) => {
      const model = { member, criterion: 'NormDispIncr 1e-6', response: '[eleForce 3 3]' };
      const { slopes, followed } = gradient(frame(model), '-pert 1e7');
      expect(relativeError(standard(slopes), standard(unaided(model, '-central -pert 1e4')))).toBeLessThan(1e-5);
      expect(followed).toBeGreaterThan(200);
    },
  );

  test.for(['dispBeamColumn', 'forceBeamColumn'])(
    'give no slope at all for a constant without effect: %s',
    (member) => {
      const { slopes, followed } = gradient(frame({ member, run: 'analyze 8' }));
      expect(slopes.map((slope) => slope === 0)).toEqual(STDV.slice(0, 11).map((stdv) => stdv === 42));
      expect(followed).toBe(88);
    },
  );

  test('leave it where their script does other things', () => {
    const turn = 'if {$xrv(11) > 10} { integrator LoadControl -0.1; analyze 3; integrator LoadControl 0.1; analyze 3 }';
    const { slopes, followed, alone } = gradient(row(`analyze 5; ${turn}; analyze 5`));
    expect(relativeError(slopes, ROW_SLOPES)).toBeLessThan(1e-9);
    expect([followed, alone]).toEqual([105, 11]);
  });

  test('may build their model anew', () => {
    const build = `wipe; model basic -ndm 1; node 0 0; fix 0 1
      for {set e 1} {$e <= 10} {incr e} {
        node $e $e; uniaxialMaterial Steel01 $e $xrv($e) 1000 0.1; element truss $e [expr {$e - 1}] $e 1 $e
      }
      pattern Plain 1 Linear { load 10 $xrv(11) }
      test NormDispIncr 1e-10 20; integrator LoadControl 0.1; analysis Static; analyze 10`;
    const { slopes, followed } = gradient(`${row(build)}; wipe`);
    expect(relativeError(slopes, ROW_SLOPES)).toBeLessThan(1e-9);
    expect(followed).toBe(110);
  });

  test('are the only ones that the script sees', () => {
    const { host, followed } = gradient(row('puts run; analyze 10'));
    expect(host.output).toBe('run\n'.repeat(12));
    expect(followed).toBe(110);
  });
});

describe('until a variable has an effect, the other elements are copied', () => {
  test.for<[string, Frame]>([
    ['displacement-based members', {}],
    ['force-based members', { member: 'forceBeamColumn' }],
    ['a pushover', PUSHOVER],
    [
      'a gauge',
      { setup: 'gauge crossing 1 time -when {disp 2 1} 5; vary 5 gauge 1 limit1', response: '[gaugeValue 1]' },
    ],
    [
      'a script that hands the variable to another member',
      {
        setup: 'parameter 30 element 3 material 2 E',
        run: 'analyze 3; updateParameter 30 [expr {476*$xrv(1)}]; analyze 22',
      },
    ],
    [
      'a script that makes a load of it',
      {
        member: 'forceBeamColumn',
        run: 'analyze 3; pattern Plain 2 Linear { eleLoad -ele 3 -type -beamUniform [expr {$xrv(1)/99}] }; analyze 22',
      },
    ],
  ])('which changes no digit: %s', ([, model]) => {
    const restore = vi.spyOn(ReferenceStates.prototype, 'restore');
    try {
      const { slopes } = gradient(frame(model));
      expect(restore).toHaveReturnedWith(true);
      restore.mockReturnValue(false);
      expect(slopes).toEqual(gradient(frame(model)).slopes);
    } finally {
      restore.mockRestore();
    }
  });
});

describe('no reference run is made', () => {
  test.for([
    ['by a script that counts its runs', 'incr runs; analyze 10'],
    ['by one that writes a file', 'set f [open log a]; puts $f run; close $f; analyze 10'],
    ['by one that asks for the iterations', 'analyze 5; testIter; analyze 5'],
    [
      'after a failed step',
      'test NormDispIncr 1e-10 20; analyze 6; test NormDispIncr 1e-10 3; algorithm ModifiedNewton -initial; analyze 1; algorithm Newton; test NormDispIncr 1e-10 20; analyze 4',
    ],
    ['under a relative test', 'test RelativeNormDispIncr 1e-9 20; analyze 10'],
    [
      'by a time history',
      'analyze 10; loadConst; wipeAnalysis; test NormDispIncr 1e-10 20; analysis Transient; analyze 1 1',
    ],
  ])('%s', ([, script]) => {
    const { slopes, followed } = gradient(`set runs 0; ${row(script)}`);
    expect(relativeError(slopes, ROW_SLOPES)).toBeLessThan(1e-7);
    expect(followed).toBe(0);
  });

  test('by a run that ends far from equilibrium', () => {
    const model = { criterion: 'NormDispIncr 1e-1' };
    expect(gradient(frame(model)).followed).toBe(0);
  });

  test('by algorithm Linear, whose one solution need not balance', () => {
    const { slopes, followed } = gradient(`${row('analyze 1')}; algorithm Linear; integrator LoadControl 1`);
    expect(relativeError(slopes, [...Array(10).fill(0), 1e-2])).toBeLessThan(1e-9);
    expect(followed).toBe(0);
  });

  test('and the attempt counts no run', () => {
    const script = `set runs 0; set peak 0; ${row('incr runs; analyze 10; set peak [expr {max($peak, [nodeDisp 10 1])}]')}
      remove performanceFunction 1; performanceFunction 1 {$peak}`;
    expect(gradient(script).run('set runs')).toBe('12');
  });
});
