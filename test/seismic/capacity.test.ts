import { describe, expect, test } from 'vitest';
import { silentMonitor } from '../../src/base/monitor.js';
import { commitAll, deriveAll, initialiseAll } from '../../src/fem/component.js';
import { scratchSite } from '../../src/fem/scratch-site.js';
import { defineMaterial } from '../fem/materials/define.js';
import { expectClose, seismicSession } from './script.js';

const { PI, sqrt } = Math;
const { keysOf, refuses, run, numbers, errors } = seismicSession(
  'set nbcc [designSpectrum NBCC2005 0.96 0.66 0.34 0.18]',
);

describe('pushover', () => {
  test('fits a bilinear curve as it is, and balances the area of a trilinear one', () => {
    const keys = ['yieldShear', 'yieldDisplacement', 'postYieldRatio', 'initialStiffness'];
    expectClose(
      keys.flatMap(keysOf('bilinearFit {x {0 0 -1 -2 -10} y {0 0 -50 -100 -140}}')),
      [100, 2, 0.1, 50],
      1e-12,
    );
    // 0.6 Vy lies on the second branch, so dy = (1 + (0.6 Vy − 40)/20)/0.6; equal areas give 5 Vy + 50 (10 − dy) = 830.
    expectClose(
      keys.slice(0, 2).flatMap(keysOf('bilinearFit {x {1 4 10} y {40 100 100}}')),
      [98.66666666667, 3.26666666667],
      1e-10,
    );
    refuses('bilinearFit {x {1 2 3} y {5 10 15}}', /does not yield/);
    refuses('bilinearFit {x {1 2 1} y {5 6 1}}', /must increase/);
  });

  test("gives Matin's target displacements", () => {
    const frames = [
      '0.624 9810 0.2 -stiffness 23.32 20.17',
      '0.478 9810 0.2 -stiffness 78.28 75.05',
      '0.464 9810 0.2 -stiffness 126.96 122.58',
    ];
    const targets = frames.map(
      (frame) => keysOf(`targetDisplacement FEMA273 ${frame} -spectrum $nbcc -storeys 2 -c2 1.2`)('displacement')[0],
    );
    expect(targets.map((d) => d.toFixed(2))).toEqual(['88.69', '57.29', '54.88']);
  });

  test('applies the coefficients of short periods and falling curves', () => {
    const building = '-sa 1.2 -c0 1.2 -weight 300 -yieldShear 100';
    expectClose(
      ['c1', 'c3'].flatMap(keysOf(`targetDisplacement FEMA273 0.4 9.81 0.5 ${building} -postYieldRatio -0.05`)),
      [3.5 / 3, 1 + (0.05 * 2 ** 1.5) / 0.4],
      1e-12,
    );
    const fema440 = (T: number) => ['c1', 'c2'].flatMap(keysOf(`targetDisplacement FEMA440 ${T} 9.81 C ${building}`));
    expectClose(
      [0.1, 0.4, 0.8, 1.1].flatMap(fema440),
      [1 + 2.6 / 3.6, 1 + 169 / 800, 1 + 2.6 / 14.4, 1 + 42.25 / 800, 1 + 2.6 / 57.6, 1, 1, 1],
      1e-12,
    );
    refuses('targetDisplacement FEMA440 0.4 9.81 C -sa 1 -c0 1', /weight and the yield shear/);
    refuses('targetDisplacement FEMA273 12 9.81 0.2 -spectrum $nbcc -c0 1', /outside the spectrum/);
  });

  test('makes the fit end at the target', () => {
    const target = (sa: number) =>
      `targetDisplacement FEMA273 1 ${4 * PI ** 2} 0.5 -sa ${sa} -c0 1 -curve {x {1 4 20} y {40 100 100}}`;
    const at = keysOf(target(9));
    expectClose(
      [...at('displacement'), ...at('fit endDisplacement')],
      Array(2).fill((9 * 40) / at('fit effectiveStiffness')[0]),
      1e-9,
    );
    expectClose(keysOf(target(0.5))('displacement'), 0.5, 1e-12);
    expect(errors()).toMatch(/has not yielded/);
    refuses(target(30), /beyond the pushover/);
  });
});

describe('column failure', () => {
  const COLUMN = '230 230 200 150 64.5 740 23.9';

  test("has the mean capacity of the surrogate of Koduru's frame", () => {
    expectClose(
      [95.6e3, 150e3].map((P) => 1473.2 * keysOf(`driftCapacity ${COLUMN} ${P}`)('axial')[0]),
      [77.76, 75.79],
      1e-3,
    );
  });

  test('sheds shear along a cosine, and collapses at the capacity whatever the step', () => {
    const { shear, axial } = Object.fromEntries(
      ['shear', 'axial'].map((key) => [key, keysOf(`driftCapacity ${COLUMN} 1e5`)(key)[0]]),
    );
    for (const steps of [7, 40]) {
      const frame =
        seismicSession(`model basic -ndm 2 -ndf 3; node 1 0 0; node 2 0 1000; node 3 0 1000; fix 1 1 1 1; fix 3 0 0 1
        geomTransf Linear 1; element elasticBeamColumn 1 1 2 5e4 2e4 1e7 1; element columnFailure 2 2 3 1 2400 1e8 1e16 ${COLUMN}
        gauge collapse 1 {disp 3 1} 2; gauge collapse 2 {disp 3 1} 2 -shear
        pattern Plain 1 Constant { load 3 0 -1e5 0 }; pattern Plain 2 Linear { load 3 1 0 0 }
        test NormDispIncr 1e-9 30; integrator DisplacementControl 3 1 ${(1000 * shear + 10) / steps}; analysis Static; analyze ${steps}`);
      expectClose(frame.number('getTime'), 0.6 * 1200 * 1000 * shear, 1e-6);
      frame.run('while {![gaugeValue 1 reached]} { if {[analyze 1]} { error "no convergence" } }');
      expectClose(frame.numbers('list [gaugeValue 2] [gaugeValue 1]'), [1000 * shear, 1000 * axial], 1e-9);
    }
  });
});

describe('materials', () => {
  const path = (material: string, strains: number[]) => {
    const law = defineMaterial(`uniaxialMaterial ${material}`).create(scratchSite(silentMonitor));
    deriveAll(law);
    initialiseAll(law);
    return strains.map((strain) => {
      law.strainTo(strain);
      commitAll(law);
      return [law.stress, law.tangent];
    });
  };
  const stresses = (material: string, strains: number[]) => path(material, strains).map(([stress]) => stress);

  test('SmoothSteel01 follows a circle between the lines of Steel01', () => {
    const radius = (0.3 * sqrt(2)) / Math.tan(PI / 8);
    const onCircle = 1 - radius + sqrt(radius ** 2 - 0.18);
    expectClose(
      stresses('SmoothSteel01 1 400 2e5 0', [0.001, 0.002, 0.01, 0.006, -0.01]),
      [200, 400 * onCircle, 400, -400 * onCircle, -400],
      1e-9,
    );
    expectClose(stresses('SmoothSteel01 1 400 2e5 0.02', [0.01]), [432], 1e-12);
  });

  test.for(['SmoothSteel01 1 400 2e5 0.02', 'SmoothConcrete01 1 -30 -0.002 -6 -0.006 0.1'])(
    '%s has a continuous tangent',
    (material) => {
      for (const sign of [1, -1]) {
        const tangents = path(
          material,
          Array.from({ length: 700 }, (_, i) => sign * i * 1e-5),
        ).map(([, tangent]) => tangent);
        expect(Math.max(...tangents.slice(1).map((E, i) => Math.abs(E - tangents[i])))).toBeLessThan(
          0.051 * tangents[0],
        );
      }
    },
  );

  test("follow Lee and Mosalam's equations", () => {
    expectClose(stresses('SmoothConcrete01 1 -30 -0.002 -6 -0.006', [-0.001, -0.004, -0.01]), [-22.5, -18, -6], 1e-12);
    expectClose(
      stresses('Hoshikuma 1 30 0.002 6 0.01 30000 3', [-0.001, -0.002, -0.006, -0.02, 5e-5, 5.5e-4]),
      [-22.5, -30, -18, -6, 1.5, 1.5],
      1e-12,
    );
    expectClose(
      stresses('PlateauSteel 1 400 600 2e5 0.01 0.11', [0.001, -0.005, 0.06, 0.12]),
      [200, -400, 550, 0],
      1e-12,
    );
    expectClose(
      ['fcc', 'ecc', 'ecu'].flatMap(keysOf('confinement Hoshikuma 30 0.01 400 0.1 square')),
      [33.04, 0.00376, 0.004 + 0.56 / 33.04],
      1e-12,
    );
  });

  test("Mander's strength is 1.565 fco at a pressure of 0.1 fco", () => {
    expectClose(
      ['fcc', 'ecc'].flatMap(keysOf('confinement Mander 30 27000 0.02 400 0.1 -ke 0.75')),
      [46.95, 0.00765],
      1e-3,
    );
    expectClose(
      keysOf('confinement Mander 30 27000 0.02 400 0.1 -circular 500 50 0.02 -spiral')('ke'),
      0.95 / 0.98,
      1e-12,
    );
    expectClose(
      keysOf('confinement Mander 30 27000 0.02 400 0.1 -rectangular 300 300 60 0 300 300 300 300')('ke'),
      0.27,
      1e-12,
    );
  });
});

describe('sections', () => {
  const steel = seismicSession(`model basic -ndm 2 -ndf 3
    uniaxialMaterial Steel01 1 10 1e4 0; section Fiber 1 { patch rect 1 400 1 -1 -0.5 1 0.5 }
    uniaxialMaterial Hoshikuma 2 30 0.002 6 0.01 30000; uniaxialMaterial Elastic 3 1e12
    section Fiber 2 { fiber 1 0 1 2; fiber -1 0 1 3 }`);

  test('finds yield and ultimate of a plastic rectangle within their steps', () => {
    const at = steel.keysOf('momentCurvature 1 0.02 -steps 7 -yield 1 0.001 -ultimate 1 -0.00399');
    const [My, yieldCurvature] = [20 / 3, 0.001];
    expectClose(at('hinge'), [My / 0.9975, yieldCurvature / 0.9975, 10 * (1 - 1 / 48), 0.004], 1e-4);
    expectClose(steel.keysOf('momentCurvature 1 -0.2 -axial 10')('peak moment'), -7.5, 1e-4);
    // M = 10 (1 − (P/20)²) with P = 4M/3.
    expectClose(steel.keysOf('momentCurvature 1 0.2 -axialPerMoment 1.3333333')('peak moment'), 7.5, 1e-4);
    steel.refuses('momentCurvature 1 0.01 -axial 21', /cannot carry its axial force/);
  });

  test('finds a peak within its step', () => {
    const at = steel.keysOf('momentCurvature 2 0.004 -steps 7 -yield 2 -0.001 -ultimate 2 -0.006');
    expectClose(at('hinge'), [45, 0.0005, 60, 0.001, 36, 0.003], 1e-3);
  });

  test('draws the parabola of a plastic rectangle', () => {
    const at = steel.keysOf('interactionDiagram 1 0.2 -tension 0.2 -eccentricities 0.75');
    expectClose(
      ['compression', 'tension', 'bending', 'balanced moment', 'exponent'].flatMap(at),
      [20, -20, 10, 10, 2],
      1e-3,
    );
    expectClose(
      steel.numbers('dict values [lindex [dict get [interactionDiagram 1 0.2 -eccentricities 0.75] strengths] 0]'),
      [10, 7.5],
      1e-3,
    );
  });

  test("gives the statistics of Matin's Table 2.2", () => {
    const y = [22100, 23400, 26030, 24450, 27420, 24120, 26900, 27100];
    const rows = [23.5, 24.8, 25.7, 26.1, 27.3, 28.6, 29.3, 30.1].map((x, i) => `{${x} ${y[i]}}`).join(' ');
    run(`set s [sampleStatistics {${rows}}]`);
    expectClose(
      numbers('concat [dict get $s means] [dict get $s stdvs] [lindex [dict get $s correlations] 0 1]'),
      [26.925, 25190, 2.302018, 1952.8514, 0.735275],
      1e-6,
    );
  });
});
