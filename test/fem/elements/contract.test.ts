// What the engine relies on in every element and section. Add a specimen for each new type in specimens/.
import { describe, expect, test } from 'vitest';
import { findType } from '../../../src/session/declare/index.js';
import { walk } from '../../../src/fem/component.js';
import { Uniaxial } from '../../../src/fem/materials/uniaxial/uniaxial.js';
import { modelOf, relativeError } from '../../support/model.js';
import { specimens } from './specimens/index.js';
import { type Specimen, unmarked } from './specimens/specimen.js';

/** Multiples of the amplitude, with reversals. */
const HISTORY = [0.1, 0.55, 1, 0.3, -0.6, -0.2, 0.45];

type Model = ReturnType<typeof modelOf>;

/** Drives element 1 of a model directly, without an analysis. */
function rig(model: Model, amplitude: number) {
  const element = model.element();
  const { store, clock } = model.session.model.domain;
  const n = element.dofs.length;
  /** What a method writes over NaNs. */
  const written = (length: number, write: (out: Float64Array) => unknown) => {
    const out = new Float64Array(length).fill(NaN);
    return write(out) === false ? [] : [...out];
  };
  const motion = (step: number) =>
    new Float64Array(n).map(
      (_, d) => amplitude * (HISTORY[step] * Math.sin(1.7 * d * d + 0.9) + 0.1 * Math.sin(step + d)),
    );
  const velocity = (step: number) => motion(step).reverse();
  const force = () => written(n, (out) => element.force(out));
  const matrix = (name: 'tangent' | 'initialTangent' | 'damping' | 'mass') =>
    written(n * n, (out) => element[name](out));
  const move = (u: Float64Array, v: Float64Array) => {
    expect(element.update(u, v)).toBe(true);
    return force();
  };
  const observed = () => [force(), matrix('tangent'), matrix('initialTangent'), matrix('damping'), matrix('mass')];
  /** Goes through the history, and calls `visit` in each step's trial state. */
  const run = <T>(visit: (step: number) => T) =>
    HISTORY.map((_, step) => {
      clock.advance(0.1);
      move(motion(step), velocity(step));
      const result = visit(step);
      store.commit();
      return result;
    });
  /** Central differences of the force, by rows, over the displacements or the velocities. */
  const differences = (step: number, over: 0 | 1) => {
    const h = 1e-6 * amplitude;
    const forceAt = (d: number, shift: number) => {
      const state = [motion(step), velocity(step)] as const;
      state[over][d] += shift;
      return move(...state);
    };
    const columns = Array.from({ length: n }, (_, d) => [forceAt(d, h), forceAt(d, -h)]);
    forceAt(0, 0);
    return Array.from({ length: n * n }, (_, k) => {
      const [up, down] = columns[k % n];
      return (up[Math.floor(k / n)] - down[Math.floor(k / n)]) / (2 * h);
    });
  };
  return { element, store, n, motion, velocity, move, matrix, observed, run, differences };
}

function fresh({ script, amplitude }: Specimen) {
  const model = modelOf(unmarked(script));
  return { model, ...rig(model, amplitude) };
}

/** The largest error of a matrix, each entry measured against the diagonal of another. */
function scaledError(actual: number[], expected: number[], scale: number[], n: number) {
  const floor = 1e-6 * Math.max(...scale.map(Math.abs));
  const size = (d: number) => Math.abs(scale[d * (n + 1)]) + floor;
  return Math.max(
    ...actual.map((value, k) => Math.abs(value - expected[k]) / Math.sqrt(size(k % n) * size(Math.floor(k / n)))),
  );
}

test.for(['element', 'section'])('every type of %s has a specimen', (family) => {
  const types = modelOf('').session.catalogue.commands.find(({ name }) => name === family)?.types ?? [];
  const pattern = new RegExp(`(?:^|[;\\s])${family} ([A-Za-z]\\w+) \\d`, 'g');
  const words = specimens.flatMap(({ script }) => [...unmarked(script).matchAll(pattern)].map((match) => match[1]));
  const covered = new Set(words.map((word) => findType(types, word)));
  expect(types.length).toBeGreaterThan(0);
  expect(types.filter((type) => !covered.has(type)).map(({ name }) => name)).toEqual([]);
});

describe.for(specimens)('$name', (specimen) => {
  test('writes every entry, and starts with its initial tangent', () => {
    const { n, matrix, observed, run } = fresh(specimen);
    const error = scaledError(matrix('tangent'), matrix('initialTangent'), matrix('initialTangent'), n);
    expect(error < 1e-9).toBe(specimen.otherStart === undefined);
    expect(run(observed).flat(2).every(Number.isFinite)).toBe(true);
  });

  test('has the tangent and the damping that differences give, and is linear only if it is', () => {
    const { element, n, matrix, run, differences } = fresh(specimen);
    const initial = matrix('initialTangent');
    const errors = run((step) => {
      const [tangent, damping] = [matrix('tangent'), matrix('damping')];
      if (element.linear) expect(scaledError(tangent, initial, initial, n)).toBeLessThan(1e-12);
      if (element.viscous) expect(relativeError(damping, differences(step, 1))).toBeLessThan(1e-5);
      return scaledError(tangent, differences(step, 0), initial, n);
    });
    expect(Math.max(...errors)).toBeLessThan(specimen.inexact?.error ?? 1e-6);
    if (specimen.inexact) expect(Math.max(...errors), 'listed as inexact').toBeGreaterThan(1e-7);
  });

  test('forgets a reverted trial, or any if it says so, and repeats itself after a reset, to the bit', () => {
    const { model, element, store, motion, velocity, move, observed, run } = fresh(specimen);
    const first = run(observed);
    model.run('reset');
    const second = run((step) => {
      const astray = motion(step).map((value) => -1.3 * value);
      if (!element.resumesTrial) {
        move(astray, velocity(0));
        move(motion(step), velocity(step));
      }
      const seen = observed();
      store.commit();
      const committed = observed();
      move(astray, velocity(0));
      store.revert();
      expect(observed()).toEqual(committed);
      return seen;
    });
    expect(second).toEqual(first);
  });

  test('lets parameters reach its constants, with the results of a model built with their values', () => {
    const { model, element, run, observed } = fresh(specimen);
    walk(element, (part) => {
      if (part instanceof Uniaxial) return;
      const names = Object.entries(part.constants).flatMap(([name, value]) =>
        typeof value === 'number' ? [name] : [],
      );
      for (const name of names) expect(element.targets([name]), name).not.toEqual([]);
    });
    const results = () => {
      const rebuilt = rig(model, specimen.amplitude);
      return rebuilt.run(rebuilt.observed);
    };
    const error = (a: number[][][], b: number[][][]) =>
      Math.max(
        ...a.flatMap((step, s) => step.map((values, v) => (values.length ? relativeError(values, b[s][v]) : 0))),
      );
    const unchanged = run(observed);
    for (const { 0: mark, 1: path, 2: text, index } of specimen.script.matchAll(/<([^=<>]+)=([^<>]+)>/g)) {
      const value = 1.07 * Number(text);
      const { script } = specimen;
      model.run(`wipe\n${unmarked(`${script.slice(0, index)}${value}${script.slice(index + mark.length)}`)}`);
      const expected = results();
      model.run(`wipe\n${unmarked(script)}\nparameter 1 ${path.startsWith('node') ? '' : 'element 1'} ${path}`);
      expect(model.numbers('getParamValue 1'), path).toEqual([Number(text)]);
      model.run(`updateParameter 1 ${value}; reset`);
      expect(error(results(), expected), path).toBeLessThan(1e-10);
      expect(error(unchanged, expected), `${path} has an effect`).toBeGreaterThan(1e-9);
    }
  });
});
