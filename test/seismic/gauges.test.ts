import { describe, expect, test } from 'vitest';
import { Sensitivities } from '../../src/fem/sensitivity/sensitivities.js';
import { oscillator, sessionAfter } from '../support/session.js';
import { expectClose, seismicSession } from './script.js';

const { PI } = Math;

const DRIVE = `
  proc drive {node steps args} {
    foreach target $args {
      integrator DisplacementControl $node 1 [expr {($target - [nodeDisp $node 1])/$steps}]
      analysis Static
      if {[analyze $steps] != 0} { error "no convergence" }
    }
  }`;

/** A cantilever of height 10, with two flanges of area 1 at ±1: EI = 2000, and first yield under a shear of 2. */
const CANTILEVER = `
  model basic -ndm 2 -ndf 3; node 1 0 0; node 2 0 10; fix 1 1 1 1
  uniaxialMaterial Steel01 1 10 1000 0.1
  section Fiber 1 { fiber 1 0 1 1; fiber -1 0 1 1 }
  geomTransf Linear 1; element forceBeamColumn 1 1 2 3 1 1
  pattern Plain 1 Linear { load 2 1 0 0 }
  test NormDispIncr 1e-12 50; ${DRIVE}`;

describe('peaks', () => {
  test('of an oscillator under a step of ground acceleration', () => {
    const { run, numbers } = seismicSession(`${oscillator()}
      timeSeries Path 1 -time {0 1e-3 9} -values {0 3 3}; pattern UniformExcitation 1 1 -accel 1 -dtInt 1e-4; analysis Transient
      gauge peak 1 {disp 2 1} {sway 2 1 1}; gauge peak 2 {absoluteAccel 2 1}; gauge peak 3 {absoluteDisp 2 1}; gauge peak 4 {baseShear 1}
      analyze 500 0.001`);
    const got = numbers(
      'list [gaugeValue 1] [gaugeValue 1 min] [gaugeValue 1 time] [gaugeValue 2] [gaugeValue 3] [gaugeValue 4]',
    );
    expectClose(got, [0.06, -0.06, PI / 10, 6, 1.5 * 0.4995 ** 2 - 0.03 * (1 - Math.cos(4.995)), 6], 4e-3);
    expect(run('reset; gaugeValue 1')).toBe('0.0');
  });
});

describe('hysteresis', () => {
  // Elastic and perfectly plastic, yielding at 0.1 and 10. The inelastic half cycles are +0.2, −0.4, +0.3 and −0.1.
  const cycled = () =>
    seismicSession(`${oscillator('Steel01 1 10 100 1e-12')}
      pattern Plain 1 Linear { load 2 1 }; ${DRIVE}
      damageModel ParkAng 1 0.8 0.15 10; damageModel Mehanny 2 1 1.5 6 0.9 -1.1
      gauge hysteresis 1 -element 1 -damage 1 -yield 0.1 10
      gauge hysteresis 2 {disp 2 1} {baseShear 1} -damage 2 -stiffness 100
      pattern Plain 2 Linear { sp 2 1 1 }; remove pattern 1; analysis Static
      foreach steps {30 60 50 30} step {0.01 -0.01 0.01 -0.01} { integrator LoadControl $step; analyze $steps }`);

  test('takes the virgin stiffness of a spring that yields in its first step, after a reset too', () => {
    const { number } = seismicSession(`${oscillator('Steel01 1 10 100 1e-12')}
      gauge hysteresis 1 -element 1; pattern Plain 2 Linear { sp 2 1 1 }; integrator LoadControl 0.2; analysis Static`);
    // The trapezoids do the work 1 + 2, of which unloading gives back 0.5.
    for (const start of ['', 'reset']) expectClose(number(`${start}; analyze 2; gaugeValue 1 energy`), 2.5, 1e-9);
  });

  test('gives the energy, the ductility and both indices of an elastoplastic spring', () => {
    const { keysOf, number } = cycled();
    const at = keysOf('gaugeValue 1 -all');
    expectClose(
      ['energy', 'work', 'ductility', 'normalisedEnergy', 'damage'].flatMap(at),
      [10, 10.5, 3, 10, 0.3 / 0.8 + 1.5 / 8],
      1e-9,
    );
    const [up, down] = [(0.3 + 0.2 ** 1.5) / (0.9 + 0.2 ** 1.5), (0.4 + 0.1 ** 1.5) / (1.1 + 0.1 ** 1.5)];
    const mehanny = (up ** 6 + down ** 6) ** (1 / 6);
    expectClose(number('gaugeValue 2'), mehanny, 1e-9);
    expectClose(
      ['damage', 'worst', 'normalisedEnergy'].flatMap(keysOf('buildingDamage 1 2 -yield 2 5')),
      [(0.5625 + mehanny) / 2, 0.5625, 2],
      1e-9,
    );
  });

  test('finds the same energy in a member as in the work of its load, and records damage', () => {
    const { numbers, file } = seismicSession(`${CANTILEVER}
      damageModel ParkAng 1 0.5 0 20
      gauge hysteresis 1 -element 1; gauge hysteresis 2 {disp 2 1} {baseShear 1} -stiffness 6; gauge hysteresis 3 -element 1 -section 1
      recorder Damage 1 -file d.out -section 1 -dof 1 -damage 1
      drive 2 40 1 -1 0.2; remove recorders`);
    const [member, whole, section, curvature] = numbers(
      'list [gaugeValue 1] [gaugeValue 2] [gaugeValue 3] [gaugeValue 3 peak]',
    );
    expectClose([member, (section * 10) / 6], [whole, whole], 1e-9);
    expectClose(Number(file('d.out').trim().split('\n').at(-1)), curvature / 0.5, 1e-5);
  });
});

describe('crossings', () => {
  const watched = `${CANTILEVER}
    gauge crossing 1 {disp 2 1} -when {minStrain 1 -material 1} -0.0073
    gauge crossing 2 {disp 2 1} -when {baseShear 1} 0.5 -when {drift 1 2 1 2} 0.02 -all
    gauge crossing 3 {disp 2 1} -when {baseShear 1} 1.9 -extrapolate
    gauge crossing 4 {disp 2 1} -when {baseShear 1} 1.9
    gauge curve 5 {disp 2 1} {baseShear 1} -steps 3`;

  test('are interpolated within a step, or extrapolated on request', () => {
    const { numbers, refuses, run } = seismicSession(`${watched}; drive 2 3 0.3`);
    expectClose(numbers('list [gaugeValue 1] [gaugeValue 2] [gaugeValue 3]'), [0.73 / 3, 0.2, 1.9 / 6], 1e-10);
    expectClose(numbers('gaugeValue 5 y').slice(1), [0.6, 1.2, 1.8], 1e-10);
    expect(run('gaugeValue 4 reached')).toBe('0');
    refuses('gaugeValue 4', /has not been reached/);
    refuses('drive 2 1 0.31; gaugeValue 5 x', /raise -steps/);
    refuses('gauge peak 9 {disp 2 4}', /signal \{disp 2 4\}.*only 3 degrees/);
    refuses('gauge peak 9 {element 1 basicForce}', /has 3 components/);
    refuses('gauge peak 9 {maxStrain 1 -material 7}', /no fibres of material 7/);
    refuses('gaugeValue 1 nonsense', /it has reached, value, time/);
  });

  test('give FORM exact gradients, through fibres and to their own limits', () => {
    // The base strain is V·L/(2E), so the shear at a strain e is e·E/5: a product of lognormals.
    const { keysOf, errors } = seismicSession(`${CANTILEVER}
      gauge crossing 1 {baseShear 1} -when {maxStrain 1} 0.005
      integrator LoadControl 0.25; analysis Static; reliability
      randomVariable 1 lognormal -parameters ${Math.log(0.005)} 0.2; parameter 1 randomVariable 1 gauge 1 limit1
      randomVariable 2 lognormal -parameters 0 0.1; parameter 2 randomVariable 2 loadPattern 1 timeSeries factor
      randomVariable 3 lognormal -parameters ${Math.log(1000)} 0.15; parameter 3 randomVariable 3 element 1 E
      performanceFunction 1 {[gaugeValue 1] - [presentValue 0.5 0 -to 1]}
      functionEvaluator Tcl -file "analyze 7"; gradientEvaluator Implicit`);
    const at = keysOf('runFORMAnalysis f.out');
    expectClose(at('1 beta'), Math.log(2) / 0.25, 1e-3);
    expect(Math.abs(at('1 alpha 2')[0])).toBeLessThan(1e-5);
    expect(errors()).not.toMatch(/finite differences/);
  });
});

test('the interaction sum peaks with its parts, on either branch and either side', () => {
  const check = (axial: number) =>
    ['axial', 'bending'].flatMap(
      seismicSession(`model basic -ndm 2 -ndf 3; node 1 0 0; node 2 0 120; fix 1 1 1 1; geomTransf Linear 1
        element elasticBeamColumn 1 1 2 20 29000 700 1; gauge interaction 1 1 36 29000 20 100 2.5 2
        pattern Plain 1 "Path -time {0 1 2} -values {0 1 0.2}" { load 2 10 ${axial} 0 }; analysis Static; analyze 2`).keysOf(
        'gaugeValue 1 -all',
      ),
    );
  const critical = 36 * 0.658 ** ((96 / PI) ** 2 * (36 / 29000));
  expectClose(check(-200), [10 / critical, 8 / 27], 1e-10);
  expectClose(check(100), [100 / 1440, 1 / 3], 1e-10);
});

test('energy, damage and peaks under shaking have the derivatives that differences give', () => {
  const { run, session } = sessionAfter();
  const readings = () => run('list [gaugeValue 1 energy] [gaugeValue 1 damage] [gaugeValue 2]').split(' ').map(Number);
  const shake = (shift: number, first = '') => {
    run(`wipe; ${oscillator('SmoothSteel01 1 2 100 0.05')}
      damageModel Mehanny 1 1 1.5 6 0.5 -0.5; gauge hysteresis 1 -element 1 -damage 1; gauge peak 2 {absoluteAccel 2 1}
      timeSeries Trig 1 0 9 0.7 -factor 3; pattern UniformExcitation 1 1 -accel 1
      parameter 1 element 1 Fy; updateParameter 1 ${2 + shift}; analysis Transient; ${first}; analyze 200 0.01`);
    return readings();
  };
  const [up, down] = [shake(1e-6), shake(-1e-6)];
  shake(0, 'sensitivityAlgorithm -computeAtEachStep');
  const direct = session.model.part(Sensitivities).derivative(session.model.parameters.get(1), readings);
  expectClose(
    [...direct],
    up.map((value, i) => (value - down[i]) / 2e-6),
    1e-4,
  );
});
