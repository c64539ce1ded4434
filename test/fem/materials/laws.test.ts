import { describe, expect, test } from 'vitest';
import { silentMonitor } from '../../../src/base/monitor.js';
import { Session } from '../../../src/session/session.js';
import { commitAll, deriveAll, initialiseAll } from '../../../src/fem/component.js';
import { scratchSite } from '../../../src/fem/scratch-site.js';
import { toText } from '../../../src/tcl/index.js';
import { testHost } from '../../support/host.js';
import { defineMaterial } from './define.js';
import { builtInCommands } from '../../../src/commands/catalogue.js';

/** Material 1 of a script, and a function that takes it to a strain in equal steps and gives the stress. */
function specimen(script: string) {
  const law = defineMaterial(script).create(scratchSite(silentMonitor));
  const reset = () => {
    deriveAll(law);
    initialiseAll(law);
  };
  const to = (strain: number, steps = 50) => {
    const from = law.strain;
    for (let i = 1; i <= steps; i++) {
      law.strainTo(from + ((strain - from) * i) / steps);
      commitAll(law);
    }
    return law.stress;
  };
  reset();
  return { law, to, reset };
}

const OLDER = '1 2e6 0.02 0.02 9000 -9000';
const CAPS = '0.03 0.03 0.1 0.1 0.4 0.4 0.4 0.4 1 1';

// The expected values are closed forms of the backbones.
describe('where OpenSees is wrong', () => {
  test('Series balances two parts that both yield', () => {
    const { to } = specimen(`
      uniaxialMaterial Steel01 2 50 29000 0.02
      uniaxialMaterial Steel01 3 55 20000 0.05
      uniaxialMaterial Series 1 2 3`);
    const strainAt = (stress: number) => 50 / 29000 + (stress - 50) / 580 + 55 / 20000 + (stress - 55) / 1000;
    expect(to(strainAt(70), 1)).toBeCloseTo(70, 9);
  });

  test('Series unloads from a softening part, and carries nothing after a fracture', () => {
    const { to } = specimen(`
      uniaxialMaterial Steel01 4 50 29000 -0.02
      uniaxialMaterial MinMax 2 4 -max 0.03
      uniaxialMaterial Elastic 3 29000
      uniaxialMaterial Series 1 2 3`);
    const strain = 50 / 29000 + 10 / 580 + 40 / 29000;
    expect(to(strain)).toBeCloseTo(40, 9);
    expect(to(strain - 0.001, 1)).toBeCloseTo(40 - 14.5, 9);
    expect(to(0.05)).toBeCloseTo(0, 9);
  });

  test('Pinching4 stays level on a level leg', () => {
    const { to } = specimen(
      `uniaxialMaterial Pinching4 1 50 0.003 80 0.01 80 0.03 20 0.06 0.3 0.3 0 ${'0 '.repeat(15)} 10 energy`,
    );
    expect(to(0.015)).toBeCloseTo(80, 9);
  });

  test.for(['Bilin', 'ModIMKPeakOriented'])('%s does not deteriorate when every Lamda is 0', (type) => {
    const { to } = specimen(`uniaxialMaterial ${type} ${OLDER} 0 0 0 0 1 1 1 1 ${CAPS}`);
    for (const strain of [0.02, -0.02, 0.02, -0.02]) to(strain);
    expect(to(0.03)).toBeCloseTo(9000 + 40000 * (0.03 - 0.0045), 6);
  });

  test.for([
    `Bilin ${OLDER} 1 1 1 1 0.8 0.8 0.8 0.8 ${CAPS}`,
    `ModIMKPinching ${OLDER} 0.4 0.4 0.5 1 1 1 1 0.8 0.8 0.8 0.8 ${CAPS}`,
  ])('%s regains its backbone after elastic reversals', (words) => {
    const { to } = specimen(`uniaxialMaterial ${words}`);
    for (const strain of [0.003, -0.002, 0.02, 0.019]) to(strain);
    expect(to(0.03)).toBeCloseTo(9000 + 40000 * (0.03 - 0.0045), 6);
  });

  test('ReinforcingSteel remembers yielding after one long step back', () => {
    const [coarse, fine] = [1, 100].map((steps) => {
      const { to } = specimen('uniaxialMaterial ReinforcingSteel 1 60 95 29000 1100 0.008 0.12');
      to(0.005);
      return to(0.001, steps);
    });
    expect(coarse).toBeLessThan(0);
    expect(coarse).toBeCloseTo(fine, 9);
  });
});

describe('Bilin with a cap that has sunk to the elastic line', () => {
  // OpenSees 3.8.0 gives these moments at the ends of the six legs.
  test('regains its residual strength on new ground, and breaks on old', () => {
    const { to } = specimen(
      `uniaxialMaterial Bilin ${OLDER} 0 0.12 0 0 1 1.2 1 1 0.01 0.008 0.05 0.04 0.4 0.4 0.4 0.4 1 1`,
    );
    expect([0.02, -0.02, 0.025, -0.025, 0.024, -0.02].map((strain) => to(strain))).toEqual(
      [8366, -6278.783526, 3292.777441, -3600, 0, 0].map((moment) => expect.closeTo(moment, 5)),
    );
  });
});

// The expected values are closed forms.
describe('an initial stress', () => {
  test.for([
    ['just below the peak of concrete', 'Concrete01 2 -5 -0.002 -1 -0.004', -4.9995, -0.00198],
    ['behind a gap', 'ElasticPPGap 2 1000 10 0.5 0.01', 11, 0.61],
    [
      'on a short hardening branch',
      'IMKBilin 2 1000 0.01 0.01 0.4 10 1.1 0.3 0.01 0.01 0.4 10 1.1 0.3 2 2 2 1 1 1 1 1',
      10.99,
      0.0199,
    ],
  ] as const)('is found %s', ([, words, stress, strain]) => {
    const { law } = specimen(`uniaxialMaterial ${words}; uniaxialMaterial InitStressMaterial 1 2 ${stress}`);
    expect(law.stress).toBeCloseTo(stress, 8);
    expect(law.reportedStrain(0)).toBeCloseTo(strain, 10);
  });

  test('of ElasticPP beyond yield leaves no plastic strain before the first step', () => {
    expect(specimen('uniaxialMaterial ElasticPP 1 1000 0.01 -0.01 -0.015').to(-0.008, 1)).toBeCloseTo(7, 12);
  });

  test('of a Ratchet with more slack than a tooth waits for the first step', () => {
    expect(specimen('uniaxialMaterial Ratchet 1 1000 0.1 0.12 1').to(0.05, 1)).toBe(0);
  });

  test('shows in the strain of every response of InitStrainMaterial', () => {
    const { law, to } = specimen('uniaxialMaterial Elastic 2 1000; uniaxialMaterial InitStrainMaterial 1 2 0.25');
    to(0.5, 1);
    expect(law.response(['stressStrain'])?.read()).toEqual([750, 0.75]);
  });
});

// The expected values are OpenSees 3.8.0's.
test.for([
  ['UVCuniaxial 1 2e5 340 120 10 0 1 1 25000 190', 0.01, 2e5],
  ['SteelBRB 1 2e5 280 380 0.7 0.01 0.2 430 0.9 0.012 0.15', 0.01, 2e5],
  ['ElasticPPGap 1 500 80 0.05 0.03', 1, 500],
  ['Concrete06 1 -5 -0.002 2.5 1.2 0.32 0.3 0.0001 0.6 0.08', 0, 3000],
  ['GNG 1 1000 80 0.07 0.05', 0, 0],
] as const)('%s rests at %d with the tangent %d', ([words, strain, tangent]) => {
  const { law, to } = specimen(`uniaxialMaterial ${words}`);
  to(strain, 4);
  to(strain, 1);
  expect(law.tangent).toBeCloseTo(tangent, 6);
});

test('ModIMKPeakOriented reloads by way of its peak, whatever small cycles came within its unloading line', () => {
  const words = `uniaxialMaterial ModIMKPeakOriented ${OLDER} 0 9 0.3 0 1 1 1 1 ${CAPS}`;
  const stresses = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => {
    const { to } = specimen(words);
    for (const strain of [-0.0113, -0.009, -0.009 - 0.00027 * i, -0.008]) to(strain, 3);
    to(0.02);
    return to(0);
  });
  for (const stress of stresses) expect(stress).toBeCloseTo(stresses[0], 6);
});

test('Hysteretic still reloads once damage has pushed the target out of reach', () => {
  const { law, to } = specimen('uniaxialMaterial Hysteretic 1 10 0.01 20 0.11 -10 -0.01 -20 -0.11 0.5 0.5 0.5 0');
  for (let cycle = 0; cycle < 30; cycle++) for (const strain of [0.1, -0.1]) to(strain, 10);
  const before = to(0, 10);
  // Towards a far target x on the slope 100, the knee is at 0.5 (x - 0.5 · 100 x / 1000), with the stress 0.5 · 100 x.
  expect((to(0.01, 1) - before) / 0.01).toBeCloseTo(100 / 0.95, 5);
  expect(law.tangent).toBeCloseTo(100 / 0.95, 5);
});

describe('parameters', () => {
  test('Steel02 yields at a strength that changes on its first branch', () => {
    const { law, to } = specimen('uniaxialMaterial Steel02 1 10 1000 0.01 20 0.925 0.15');
    to(1e-4, 1);
    law.targets(['fy'])[0].set(7);
    deriveAll(law);
    expect(to(0.03)).toBeCloseTo(7 + 10 * 0.023, 9);
  });

  test.for([
    ['My_Plus', 'Bilin 1 1000 0.03 0.03 10 -10 2 0 0 0 1 1 1 1 0.1 0.1 0.2 0.2 0.3 0.3 0.4 0.4 1 1'],
    ['Fy_pos', 'IMKBilin 1 1000 0.1 0.2 0.4 10 1.3 0.3 0.1 0.2 0.4 10 1.3 0.3 2 0 0 1 1 1 1 1'],
  ])('a hinge keeps its share of lost strength when %s doubles', ([name, words]) => {
    const [plain, doubled] = [10, 20].map((strength) => {
      const { law, to } = specimen(`uniaxialMaterial ${words}`);
      for (const strain of [0.04, -0.04, -0.025]) to(strain);
      law.targets([name])[0].set(strength);
      deriveAll(law);
      const stress = to(0.05);
      const slope = (to(0.06) - stress) / 0.01;
      // The yield stress is where the hardening line meets the elastic one.
      return (stress - 0.05 * slope) / (1 - slope / 1000);
    });
    expect(plain).toBeLessThan(9.9);
    expect(Math.abs(doubled / plain - 2)).toBeLessThan(0.01);
  });

  test('ElasticPP keeps its yield stress when E changes, and Fy moves both sides', () => {
    const { law, to, reset } = specimen('uniaxialMaterial ElasticPP 1 1000 0.01');
    law.targets(['E'])[0].set(2000);
    reset();
    expect([to(0.1), to(-0.1)]).toEqual([10, -10]);
    for (const target of law.targets(['Fy'])) target.set(7);
    reset();
    expect([to(0.1), to(-0.1)]).toEqual([7, -7]);
  });

  test('InitStressMaterial keeps its stress when the inner law changes', () => {
    const { law, reset } = specimen(
      'uniaxialMaterial Steel01 2 50 29000 0.1; uniaxialMaterial InitStressMaterial 1 2 40',
    );
    law.targets(['fy'])[0].set(30);
    reset();
    expect(law.stress).toBeCloseTo(40, 10);
    expect(law.reportedStrain(0)).toBeCloseTo(30 / 29000 + 10 / 2900, 14);
  });

  test('a part of a Parallel is picked by tag for a parameter, and by position for a response', () => {
    const { law, to, reset } = specimen(
      'uniaxialMaterial Elastic 7 10; uniaxialMaterial Elastic 8 20; uniaxialMaterial Parallel 1 7 8',
    );
    for (const target of law.targets(['material', '8', 'E'])) target.set(50);
    reset();
    expect(to(2)).toBe(120);
    expect(law.response(['material', '2', 'stress'])?.read()).toEqual([100]);
    expect(law.response(['stresses'])?.read()).toEqual([20, 100]);
  });
});

describe('a spring with a dashpot', () => {
  test('Series relaxes as a Maxwell body in a transient analysis', () => {
    const { law } = specimen(
      'uniaxialMaterial Elastic 2 100; uniaxialMaterial Viscous 3 50 1; uniaxialMaterial Series 1 2 3',
    );
    const { clock, store } = law.site;
    clock.transient = true;
    for (let step = 1; step <= 1000; step++) {
      clock.advance(0.001);
      law.strainTo(0.001 * step, 1);
      store.commit();
    }
    expect(law.stress).toBeCloseTo(50 * (1 - Math.exp(-2)), 4);
  });

  test("TzSimple1 adds the dashpot's force on the far field's share of the rate", () => {
    const [plain, damped] = [0, 30].map((c) => specimen(`uniaxialMaterial TzSimple1 1 1 100 0.01 ${c}`).law);
    const force = plain.strainTo(0.002, 0.5);
    const farField = force / (0.70791 * 1e4);
    expect(damped.strainTo(0.002, 0.5)).toBeCloseTo(force + (30 * 0.5 * farField) / 0.002, 10);
  });
});

test.for([
  ['uniaxialMaterial Steel02 1 60 29000 0.02 18', 'missing cR1'],
  ['uniaxialMaterial Steel02 1 -60 29000 0.02', 'Fy, E0 and R0 must be positive'],
  ['uniaxialMaterial Hysteretic 1 5 0.2 6 0.1 -5 -0.1 -6 -0.2 1 1 0 0', 'the strains of the positive backbone'],
  ['uniaxialMaterial MinMax 1 9 -max 1', '9'],
  ['uniaxialMaterial MinMax 1 2 -maximum 1', 'the flag -maximum is not supported'],
  ['uniaxialMaterial Parallel 1 2 2 -factors 1', 'expected 2 factors, got 1'],
  ['uniaxialMaterial InitStressMaterial 1 2 11', 'material 2 never reaches the stress 11'],
  ['uniaxialMaterial MultiLinear 1 0.1 5 0.05 6', 'the strains must be positive and increase'],
  ['uniaxialMaterial ElasticMultiLinear 1 -strain 0 1 2 -stress 0 1', 'as many values each'],
  ['uniaxialMaterial PySimple1 1 3 10 0.1 0', 'the soil type must be 1 (clay) or 2 (sand)'],
  ['uniaxialMaterial UVCuniaxial 1 2e5 340 120 10 90 200 2 25000 190', 'missing pairs 3 of 4'],
  [`uniaxialMaterial Bilin 1 2e6 0.02 0.02 9000 9000 1 1 1 1 1 1 1 1 ${CAPS}`, 'My_Neg negative'],
  ['limitCurve Shear 1 1 0.002 3500 9 9 7.75 12 -8 3 2 0', 'defType 2 needs ndI ndJ dof perpDirn'],
  ['limitCurve Axial 1 1 9 -90 5 2 2 1 3 1 2 0 1', 'eleRemove is not supported'],
])('%s is an error', ([script, cause]) => {
  const { interp } = new Session(testHost(), builtInCommands);
  interp.evaluate('uniaxialMaterial ElasticPP 2 1000 0.01');
  expect(toText(interp.evaluate(`catch {${script}} message`))).toBe('1');
  expect(toText(interp.evaluate('set message'))).toContain(cause);
});
