// Holds the compiled continuum laws, continuum elements and beams to the TypeScript that they were made from.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ndMaterials } from '../../src/commands/materials/nd.js';
import { NdLaw, NdMaterial } from '../../src/fem/materials/nd/nd-law.js';
import { strainPoint, tangentOf } from '../../src/fem/materials/nd/points.js';
import { lawInSpace } from '../../src/fem/materials/nd/reduced.js';
import { writeIsotropic } from '../../src/fem/materials/nd/von-mises.js';
import { MemorySupply } from '../../src/kernels/memory.js';
import { beams } from '../fem/elements/specimens/beams.js';
import { continuum } from '../fem/elements/specimens/continuum.js';
import { unmarked } from '../fem/elements/specimens/specimen.js';
import { SPECIMENS } from '../fem/materials/nd-specimens.js';
import { modelOf, relativeError } from '../support/model.js';

/** The same model compiled, and as TypeScript. */
function bothWays(script: string) {
  const compiled = modelOf(script);
  const refusal = vi.spyOn(MemorySupply.prototype, 'next').mockReturnValue(undefined);
  const plain = modelOf(script);
  refusal.mockRestore();
  expect([compiled.element().task.isNative, plain.element().task.isNative]).toEqual([true, false]);
  return [compiled, plain];
}

/** Steps of so many numbers, each at most 1 in size. */
const history = (size: number, steps: number) => {
  const move = fc.oneof({ arbitrary: fc.integer({ min: -999, max: 999 }), weight: 9 }, fc.constant(0));
  const step = fc.array(
    move.map((n) => n / 1000),
    { minLength: size, maxLength: size },
  );
  return fc.array(step, { minLength: steps, maxLength: steps });
};

/** Takes the last point of the element's law along some steps, each after a trial that must leave no trace. */
function followLaw(model, steps: number[][]) {
  const { domain } = model.session.model;
  const { law } = model.element();
  const [point, work] = [law.count - 1, domain.pool.reals(law.workSize)];
  domain.reset();
  return steps.flatMap((step) => {
    domain.clock.advance(0.1);
    for (const share of [-1.7, 1]) {
      step.forEach((move, i) => (work[i] = law.committed[point * law.stride + i] + 2e-3 * share * move));
      expect(strainPoint(law, point, work)).toBe(true);
    }
    domain.store.commit();
    return [[...law.stressesAt(point)], [...tangentOf(law, point).subarray(0, law.order ** 2)]];
  });
}

/** The forces and the tangents of the element along some steps. */
function followElement(model, steps: number[][], amplitude: number) {
  const { domain } = model.session.model;
  const element = model.element();
  const u = new Float64Array(element.dofs.length);
  domain.reset();
  return steps.flatMap((step) => {
    const [force, tangent] = [u.slice(), new Float64Array(u.length ** 2)];
    step.forEach((move, i) => (u[i] += amplitude * move));
    expect(element.update(u)).toBe(true);
    element.force(force);
    element.tangent(tangent);
    domain.store.commit();
    return [force, tangent];
  });
}

const worst = (got: ArrayLike<number>[], expected: ArrayLike<number>[]) =>
  Math.max(...got.map((values, i) => relativeError(values, expected[i])));

// Only exp, log and pow may differ, in their last digit.
test.for(Object.entries(SPECIMENS))('the law %s', ([, script]) => {
  const [compiled, plain] = bothWays(script);
  const agree = (steps) => void expect(worst(followLaw(compiled, steps), followLaw(plain, steps))).toBeLessThan(1e-10);
  fc.assert(fc.property(history(compiled.element().law.order, 12), agree), { seed: 18, numRuns: 3 });
});

const compiledBeams = beams.filter(({ script }) => !/CBDI|-damp/.test(script));

test.for([...continuum, ...compiledBeams])('the element $name', ({ script, amplitude }) => {
  const models = bothWays(unmarked(script));
  const [steps] = fc.sample(history(models[0].element().dofs.length, 2), { seed: 18, numRuns: 1 });
  const [got, expected] = models.map((model) => followElement(model, steps, amplitude / 2));
  expect(worst(got, expected)).toBeLessThan(1e-9);
});

/** Hooke's law in space, as a function of the host. */
class HostedLaw extends NdLaw {
  task = {
    run: (point: number, strain: Float64Array) => {
      const [stress, D] = [this.stressesAt(point), tangentOf(this, point)];
      this.initialTangent(D);
      stress.forEach((_, i) => (stress[i] = stress.reduce((sum, _, j) => sum + D[6 * i + j] * strain[j], 0)));
      return true;
    },
  };

  constructor(place) {
    super(place, {}, { size: 12, stressStart: 6 });
  }

  initialTangent(out: Float64Array) {
    writeIsotropic(2e6, 1.2e6, out);
  }
}

const elementTypes = new Map(continuum.map((one) => [one.script.includes('-corot') || one.name.split(' ')[0], one]));

test.for([...elementTypes.values()])('a law that is no kernel serves in $name', ({ script, amplitude }) => {
  const lines = unmarked(script).split('\n');
  const geometry = lines.filter((line) => /^\s*(model|node) /.test(line)).join('\n');
  const [got, expected] = [true, false].map((isHosted) => {
    // K and G above are those of these constants.
    const model = modelOf(`${geometry}; nDMaterial ElasticIsotropic ${isHosted ? 9 : 1} 3e6 0.25`);
    const hosted = new NdMaterial(1, 'Hosted', (place) => lawInSpace(place, (solid) => new HostedLaw(solid)));
    if (isHosted) model.session.model.library(ndMaterials).add(1, hosted);
    model.run(`section PlateFiber 1 1 0.1; ${lines.at(-1)}`);
    expect(model.element().task.isNative).toBe(!isHosted);
    const step = Array.from(model.element().dofs, (dof: number) => Math.sin(dof * dof));
    return followElement(model, [step], amplitude);
  });
  expect(worst(got, expected)).toBeLessThan(1e-10);
});
