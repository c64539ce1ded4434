import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { silentMonitor } from '../../../src/base/monitor.js';
import { uniaxialTypes } from '../../../src/commands/materials/uniaxial-types.js';
import { deriveAll, initialiseAll, walk } from '../../../src/fem/component.js';
import { Point, type Uniaxial, type UniaxialMaterial } from '../../../src/fem/materials/uniaxial/uniaxial.js';
import { scratchSite } from '../../../src/fem/scratch-site.js';
import { root } from '../../support/cli.js';
import { defineMaterial } from './define.js';
import { PARTS, specimens } from './specimens.js';

const DT = 0.01;

/** Growing cycles with partial reversals, in multiples of a unit, at uneven steps. `phase` varies it. */
function history(unit: number, phase = 0) {
  const strains: number[] = [];
  for (let i = 1; i <= 420; i++) {
    const wave = Math.sin(i / 6.1 + phase) + 0.33 * Math.sin(i / 1.37 + 2 * phase);
    strains.push(unit * 22 * (i / 420) ** 1.5 * wave);
  }
  return strains;
}

/** A law at some points, on a site of its own, stepped as a domain would. */
class Rig {
  readonly site = scratchSite(silentMonitor);
  readonly law: Uniaxial;

  constructor(material: UniaxialMaterial, count = 1) {
    this.law = material.create(this.site, count);
    this.site.clock.transient = true;
    this.reset();
  }

  reset() {
    this.site.clock.set(0);
    deriveAll(this.law);
    initialiseAll(this.law);
  }

  try(strains: number[], rate: number) {
    const { law, site } = this;
    site.clock.jump(site.clock.committedTime + DT);
    strains.forEach((strain, i) => (law.trial[i * law.stride + Point.Strain] = strain));
    law.rate = rate;
    law.update();
    return law.stress;
  }

  commit() {
    walk(this.law, (part) => part.settle?.());
    this.site.store.commit();
  }

  state() {
    return this.site.store.blocks().flatMap(({ trial }) => [...trial]);
  }

  /** The stress and the tangent after each step. `before` may disturb the law first. */
  run(strains: number[], before?: (strain: number, rate: number) => void) {
    return strains.flatMap((strain, i) => {
      const rate = (strain - (strains[i - 1] ?? 0)) / DT;
      before?.(strain, rate);
      this.try([strain], rate);
      this.commit();
      return [this.law.stress, this.law.tangent];
    });
  }
}

const numbersOf = (law: Uniaxial) => Object.entries(law.constants).filter(([, value]) => typeof value === 'number');

/** Another value for a constant. */
const moved = (name: string, value: number) => (value === 0 ? (name === 'a1' ? 1 : 0.01) : 0.8 * value);

test('every type has a specimen', () => {
  expect(Object.keys(specimens).sort()).toEqual(uniaxialTypes.map(({ name }) => name).sort());
});

test('the manual lists every inexact tangent', () => {
  const listed = readFileSync(`${root}/docs/methods/materials.md`, 'utf8').split('## Inexact tangents')[1];
  const inexact = Object.keys(specimens).filter((type) => specimens[type].some((one) => one.inexact));
  expect(inexact.filter((type) => !listed.includes(`\`${type}\``))).toEqual([]);
});

const all = Object.entries(specimens).flatMap(([type, some]) => some.map((one, i) => ({ type, n: i + 1, ...one })));

describe.for(all)('$type $n', ({ type, words, unit, inexact, inert = [], remembered = [] }) => {
  const material = defineMaterial(`${PARTS}\nuniaxialMaterial ${type} 1 ${words.replace(/\s+/g, ' ')}`);
  const strains = history(unit);
  const plain = new Rig(material).run(strains);

  test('stays finite, and gives the same bits after a reset', () => {
    const rig = new Rig(material);
    rig.run(history(1.5 * unit, 1));
    expect(rig.state().every(Number.isFinite)).toBe(true);
    rig.reset();
    expect(rig.run(strains)).toEqual(plain);
  });

  test('stays finite over steps from round-off size to large ones', () => {
    const rig = new Rig(material);
    const broken = [-9, -3, 1].filter((largest) => {
      let strain = 0;
      const walked = strains.map(
        (_, i) => (strain += unit * Math.sin(i * i) * 10 ** (largest - 12 * Math.sin(7 * i) ** 4)),
      );
      rig.reset();
      return !rig.run(walked).every(Number.isFinite);
    });
    expect(broken).toEqual([]);
  });

  test('does not depend on earlier trials, with or without a revert', () => {
    const rig = new Rig(material);
    let i = 0;
    const disturbed = rig.run(strains, (strain, rate) => {
      rig.try([strain + 9 * unit * Math.sin(++i)], -rate);
      if (i % 2) rig.site.store.revert();
    });
    expect(disturbed).toEqual(plain);
  });

  test('keeps all its history in the state', () => {
    const [first, second] = [new Rig(material), new Rig(material)];
    const half = strains.length / 2;
    first.run(strains.slice(0, half));
    second.run(history(unit, 2));
    first.site.store.blocks().forEach(({ committed }, i) => second.site.store.blocks()[i].committed.set(committed));
    second.site.store.revert();
    expect(second.run(strains.slice(half))).toEqual(first.run(strains.slice(half)));
  });

  test('gives at three points what it gives at each alone', () => {
    const histories = [strains, history(unit, 2), history(-0.4 * unit, 5)];
    const together = new Rig(material, 3);
    const alone = histories.map(() => new Rig(material));
    const [got, expected]: number[][] = [[], []];
    strains.forEach((strain, step) => {
      const rate = (strain - (strains[step - 1] ?? 0)) / DT;
      together.try(
        histories.map((one) => one[step]),
        rate,
      );
      together.commit();
      alone.forEach((rig, i) => {
        rig.try([histories[i][step]], rate);
        rig.commit();
        expected.push(rig.law.stress, rig.law.tangent);
        got.push(...together.law.trial.subarray(i * together.law.stride + 1, i * together.law.stride + 3));
      });
    });
    expect(got).toEqual(expected);
  });

  test(inexact ? `has an inexact tangent: ${inexact}` : 'has the tangent that differences give', () => {
    const rig = new Rig(material);
    const h = 1e-6 * unit;
    const scale = Math.max(...plain.filter((_, i) => i % 2).map(Math.abs));
    let wrong = 0;
    rig.run(strains, (strain, rate) => {
      const [below, above, middle] = [-h, h, 0].map((change) => rig.try([strain + change], rate));
      // At a corner, either side's slope will do.
      const misses = [middle - below, above - middle].map((rise) => Math.abs(rise / h - rig.law.tangent));
      if (!(Math.min(...misses) <= 1e-5 * scale)) wrong++;
    });
    expect(wrong > 0).toBe(inexact !== undefined);
  });

  test('says rightly whether it is viscous or linear', () => {
    const rig = new Rig(material);
    const still = strains.map((strain) => {
      rig.try([strain], 0);
      rig.commit();
      return rig.law.stress;
    });
    expect(rig.law.viscous).toBe(still.some((stress, i) => stress !== plain[2 * i]));
    expect(rig.law.linear).toBe(false);
  });

  test('follows a constant that changes after a small first step, as if it had been built with it', () => {
    const rig = new Rig(material);
    const short = strains.filter((_, i) => i % 6 === 0);
    const small = 1e-7 * unit;
    const stale = numbersOf(rig.law).filter(([name, value]) =>
      [[1], [-1], [2, -1, 1]].some((first) => {
        const [target] = rig.law.targets([name]);
        const [late, early] = [value, moved(name, value)].map((atFirst) => {
          target.set(atFirst);
          rig.reset();
          rig.run(first.map((share) => share * small));
          target.set(moved(name, value));
          deriveAll(rig.law);
          return rig.run([Math.sign(first[0]) * 3 * unit, ...short]).filter((_, i) => i % 2 === 0);
        });
        target.set(value);
        const size = Math.max(...early.map(Math.abs));
        return !late.every((stress, i) => Math.abs(stress - early[i]) <= 1e-4 * size) && !remembered.includes(name);
      }),
    );
    expect(stale.map(([name]) => name)).toEqual([]);
  });

  test('feels a constant that changes after it has yielded', () => {
    const rig = new Rig(material);
    const later = [strains.filter((_, i) => i % 6 === 0), strains, history(-1.2 * unit, 1), history(0.1 * unit, 3)];
    const outcome = (one: number[], change?: () => void) => {
      rig.reset();
      rig.run([unit, 2.5 * unit, -2 * unit, 0.5 * unit]);
      change?.();
      deriveAll(rig.law);
      return rig.run(one);
    };
    const before = later.map((one) => outcome(one));
    const idle = numbersOf(rig.law).filter(([name, value]) => {
      if (inert.includes(name)) return false;
      const [target] = rig.law.targets([name]);
      return later.every((one, i) => {
        const after = outcome(one, () => target.set(moved(name, value)));
        target.set(value);
        return after.every((number, k) => number === before[i][k]);
      });
    });
    expect(idle).toEqual([]);
  });

  test('lets a parameter reach every constant, with effect', () => {
    const rig = new Rig(material);
    const histories = [strains, history(-1.2 * unit, 1), history(0.1 * unit, 3)];
    const outcome = (one: number[]) => {
      rig.reset();
      return rig.run(one);
    };
    const before = histories.map(outcome);
    const unchanged = () => histories.every((one, i) => outcome(one).every((value, k) => value === before[i][k]));
    const idle = numbersOf(rig.law).filter(([name, value]) => {
      const [target] = rig.law.targets([name]);
      expect(target.get()).toBe(value);
      target.set(moved(name, value));
      const same = unchanged();
      target.set(value);
      return same && !inert.includes(name);
    });
    expect(idle).toEqual([]);
    expect(unchanged()).toBe(true);
    expect(rig.law.targetNames().filter((name) => rig.law.targets([name]).length === 0)).toEqual([]);
  });
});
