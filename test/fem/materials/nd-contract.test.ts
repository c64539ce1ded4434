// Every constant of every nD law and plate section takes effect when a parameter changes it in mid-history.
import { expect, test } from 'vitest';
import { findType } from '../../../src/session/declare/index.js';
import { type Component, deriveAll, initialiseAll, walk } from '../../../src/fem/component.js';
import { NdLaw } from '../../../src/fem/materials/nd/nd-law.js';
import { modelOf, relativeError } from '../../support/model.js';

const J2 = 'nDMaterial J2Plasticity 2 1.7e5 8e4 100 180 300 4e3 5e3 2.0';
const CLAY = 'nDMaterial PressureIndependMultiYield 2 3 1.8 8e4 1.7e5 90 0.1 8 80 0.5 6';
const ELASTIC = 'nDMaterial ElasticIsotropic 2 2e5 0.3 2.0';
const NODES = 'node 1 0 0 0; node 2 1 0 0; node 3 1 1 0; node 4 0 1 0';
const SOLID = `${NODES}; node 5 0 0 1; node 6 1 0 1; node 7 1 1 1; node 8 0 1 1; element SSPbrick 1 1 2 3 4 5 6 7 8 2`;
const solid = (define: string, after = '') => `model basic -ndm 3 -ndf 3; ${define}; ${SOLID}; ${after}`;
const plane = (define: string, state: string) =>
  `model basic -ndm 2 -ndf 2; ${define}; node 1 0 0; node 2 1 0; node 3 0 1; element tri31 1 1 2 3 1 ${state} 1`;
const plate = (define: string) => `model basic -ndm 3 -ndf 6; ${define}; ${NODES}; element ShellMITC4 1 1 2 3 4 1`;
const plastic = (tag: number) => `updateMaterialStage -material ${tag} -stage 1`;

const SPECIMENS = {
  ElasticIsotropic: solid(ELASTIC),
  ElasticOrthotropic: solid('nDMaterial ElasticOrthotropic 2 3e5 2e5 1e5 0.3 0.25 0.1 9e4 7e4 5e4 2.0'),
  J2Plasticity: solid(J2),
  Simplified3DJ2: solid('nDMaterial Simplified3DJ2 2 8e4 1.7e5 100 9e3 2e3'),
  PlaneStressSimplifiedJ2: plane('nDMaterial PlaneStressSimplifiedJ2 1 8e4 1.7e5 100 9e3 2e3', 'PlaneStress'),
  PressureIndependMultiYield: solid(CLAY, plastic(2)),
  FluidSolidPorous: solid(
    'nDMaterial ElasticIsotropic 1 2e5 0.3 2.0; nDMaterial FluidSolidPorous 2 3 1 2e5',
    plastic(2),
  ),
  PlaneStress: plane(`${J2}; nDMaterial PlaneStress 1 2`, 'PlaneStress'),
  PlaneStrain: plane(`${J2}; nDMaterial PlaneStrain 1 2`, 'PlaneStrain'),
  ElasticMembranePlateSection: plate('section ElasticMembranePlateSection 1 2e5 0.3 0.2 2.0 0.8'),
  PlateFiber: plate(`${ELASTIC}; nDMaterial PlateFiber 3 2; section PlateFiber 1 3 0.2`),
  LayeredShell: plate(`${J2}; nDMaterial PlateFromPlaneStress 3 2 7e4; uniaxialMaterial Steel01 1 100 2e5 0.05
    nDMaterial PlateRebar 4 1 30; section LayeredShell 1 2 3 0.1 4 0.05`),
};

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
  const { store, clock } = model.session.model.domain;
  const law = model.element().children()[0] as NdLaw;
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
      for (let i = 0; i < law.order; i++) law.trial[i] = 3e-3 * size * Math.sin(1.7 * i * i + 0.9);
      expect(law.update()).toBe(true);
      store.commit();
      return step === 0 ? [] : [...law.stresses, law.density()];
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
