// Every constant of every nD law and plate section takes effect when a parameter changes it in mid-history.
import { expect, test } from 'vitest';
import { findType } from '../../../src/session/declare/index.js';
import { type Component, deriveAll, initialiseAll, walk } from '../../../src/fem/component.js';
import { NdLaw } from '../../../src/fem/materials/nd/nd-law.js';
import { strainPoint } from '../../../src/fem/materials/nd/points.js';
import { modelOf, relativeError } from '../../support/model.js';
import { SPECIMENS } from './nd-specimens.js';

/** The first step is so small that it leaves no trace, except that the law is no longer virgin. */
const HISTORY = [1e-12, 0.4, 1, 0.3, -0.6, -1.3, -0.2, 1.5];

test('every type of nDMaterial has a specimen', () => {
  const types = modelOf('').session.catalogue.commands.find(({ name }) => name === 'nDMaterial')?.types ?? [];
  const words = [
    ...Object.values(SPECIMENS)
      .join()
      .matchAll(/nDMaterial (\w+)/g),
  ].map((match) => match[1]);
  expect(new Set(words.map((word) => findType(types, word))).size).toBe(types.length);
});

test.for(Object.entries(SPECIMENS))('%s follows each constant that changes in mid-history', ([, script]) => {
  const model = modelOf(script);
  const { store, clock, pool } = model.session.model.domain;
  const law = model.element().children()[0] as NdLaw;
  const work = pool.reals(law.workSize);
  const names = new Set<string>();
  walk(
    law,
    (part: Component) => part instanceof NdLaw && Object.keys(part.constants).forEach((name) => names.add(name)),
  );
  /** The stresses and the density when a constant is 1.3 times as large from some step on. */
  const run = (name: string, from: number) => {
    const targets = law.targets([name]);
    const before = targets[0].get();
    const set = (value: number) => {
      for (const target of targets) target.set(value);
      deriveAll(law);
    };
    set(from === 0 ? 1.3 * before : before);
    initialiseAll(law);
    const results = HISTORY.flatMap((size, step) => {
      if (step === from) set(1.3 * before);
      clock.advance(0.1);
      for (let i = 0; i < law.order; i++) work[i] = 3e-3 * size * Math.sin(1.7 * i * i + 0.9);
      expect(strainPoint(law, 0, work)).toBe(true);
      store.commit();
      return step === 0 ? [] : [...law.stressesAt(0), law.density(0)];
    });
    set(before);
    return results;
  };
  expect(names.size).toBeGreaterThan(0);
  for (const name of names) {
    expect(relativeError(run(name, 1), run(name, 0)), `${name}, as if built with it`).toBeLessThan(1e-9);
    expect(relativeError(run(name, 3), run(name, Infinity)), `${name}, after yielding`).toBeGreaterThan(1e-6);
  }
});
