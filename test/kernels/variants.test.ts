// Holds each generated loop to the TypeScript that it was made from.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { silentMonitor } from '../../src/base/monitor.js';
import { deriveAll, initialiseAll, walk } from '../../src/fem/component.js';
import { scratchSite } from '../../src/fem/scratch-site.js';
import { FiberSection2d } from '../../src/fem/sections/fiber/fiber-2d.js';
import { FiberSection3d } from '../../src/fem/sections/fiber/fiber-3d.js';
import { Mesh } from '../../src/fem/sections/fiber/mesh.js';
import { MemorySupply } from '../../src/kernels/memory.js';
import { KernelTask } from '../../src/kernels/task.js';
import { defineMaterial } from '../fem/materials/define.js';
import { PARTS, specimens } from '../fem/materials/specimens.js';
import { relativeError } from '../support/model.js';
import { sessionAfter } from '../support/session.js';

const memories = new MemorySupply();
const FIBERS = [-1, -0.55, -0.1, 0.05, 0.4, 0.8, 1];

/** Seven fibres, so that one has no partner. */
function sectionOf(material, planar: boolean, heap?) {
  const site = scratchSite(silentMonitor, heap);
  const cut = (_, add) => FIBERS.forEach((y, i) => add(y, Math.sin(5 * i), 1 + i, material));
  const mesh = new Mesh([{ kind: 'layer', count: FIBERS.length, dimensions: {}, cut }], planar, true);
  const section = planar ? new FiberSection2d(site, {}, mesh) : new FiberSection3d(site, {}, mesh, { GJ: 1 }, false);
  deriveAll(section);
  initialiseAll(section);
  site.deferral.follow([section.catchUp()].filter(Boolean));
  /** The section's state while it iterates, and every part's once the step has converged. */
  const step = (deformations: number[]) => {
    site.deferral.begin();
    for (const share of [1.7, 1]) {
      deformations.slice(0, section.order).forEach((value, r) => (section.trial[r] = share * value));
      section.update();
    }
    const states = [[...section.forces], [...section.tangent]];
    site.deferral.finish();
    walk(section, (part) => part.settle?.());
    site.store.commit();
    walk(section, (part) => states.push([...part.trial]));
    return states;
  };
  return { section, step };
}

const laws = Object.entries(specimens)
  .flatMap(([type, some]) => [some].flat().map((specimen) => ({ ...specimen, type })))
  .map((one) => ({
    ...one,
    material: defineMaterial(`${PARTS}\nuniaxialMaterial ${one.type} 1 ${one.words.replace(/\s+/g, ' ')}`),
  }));

test('all laws and wrappers but a few run without the host', () => {
  const isNative = ({ material }) => {
    const law = material.create(scratchSite(silentMonitor, memories.next()));
    deriveAll(law);
    return law.task instanceof KernelTask && law.task.isNative;
  };
  const hosted = new Set(laws.filter((one) => !isNative(one)).map(({ type }) => type));
  // ElasticPP is among them only with an eps0.
  expect([...hosted].sort()).toEqual([
    'ConcretewBeta',
    'DamperMaterial',
    'ElasticPP',
    'Ratchet',
    'Series',
    'ViscousDamper',
  ]);
});

test('a section study gives its memory back', () => {
  const { session } = sessionAfter(`model basic -ndm 2
    uniaxialMaterial Steel02 2 60 29000 0.01; uniaxialMaterial MinMax 1 2 -max 0.1
    section Fiber 1 { patch rect 1 10 1 -5 -2 5 2 }`);
  const used = [1, 2, 3].map(() => {
    session.interp.evaluate('momentCurvature 1 0.002');
    return session.model.domain.heap!.memory.used;
  });
  expect(used[2]).toBe(used[0]);
});

test.each(laws)('$type $words', ({ material, unit, words }) => {
  // A buckled bar's tangent is a difference over a strain of 1e-8, which magnifies the last digit of its stress.
  const tolerance = words.includes('Buck') ? 1e-8 : 1e-10;
  const move = fc.oneof(
    fc.integer({ min: -4000, max: 4000 }).map((n) => n / 1000),
    fc.constantFrom(0, 1e-7),
  );
  const history = fc.array(fc.tuple(move, move, move), { minLength: 20, maxLength: 30 });
  fc.assert(
    fc.property(history, fc.boolean(), (moves, planar) => {
      const [compiled, plain] = [memories.next(), undefined].map((heap) => sectionOf(material, planar, heap));
      expect([compiled.section.task.address > 0, plain.section.task.address]).toEqual([true, 0]);
      let deformations = [0, 0, 0];
      for (const steps of moves) {
        deformations = deformations.map((value, r) => value + unit * steps[r]);
        const [got, expected] = [compiled.step(deformations), plain.step(deformations)];
        // Only exp, log and pow may differ, in their last digit.
        expect(Math.max(...got.map((state, i) => relativeError(state, expected[i])))).toBeLessThan(tolerance);
      }
    }),
    { seed: 18, numRuns: 3 },
  );
});
