// The kernel of Parallel and of most wrappers: it runs other laws at its own strains, and adds their stresses.
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, run, type Task } from '../../../kernels/subset.js';
import { Point, type Uniaxial } from './uniaxial.js';

interface Term {
  readonly law: Task;
  readonly trial: Reals;
  readonly stride: int;
  readonly factor: number;
}

export interface WeightedSum {
  readonly terms: readonly Term[];
  readonly trial: Reals;
  readonly stride: int;
  readonly count: int;
  /** What it adds to the strains that it passes on. */
  readonly offset: number;
  /** What it then does to the sums. */
  readonly rule?: Task;
}

function update({ terms, trial, stride, count, offset, rule }: WeightedSum, rate: number): void {
  for (let t = 0; t < terms.length; t++) {
    const { law, trial: part, stride: partStride, factor } = terms[t];
    for (let i = 0; i < count; i++) part[i * partStride] = trial[i * stride] + offset;
    run(law, rate);
    for (let i = 0; i < count; i++) {
      const stress = i * stride + Point.Stress;
      const tangent = i * stride + Point.Tangent;
      trial[stress] = (t === 0 ? 0 : trial[stress]) + factor * part[i * partStride + Point.Stress];
      trial[tangent] = (t === 0 ? 0 : trial[tangent]) + factor * part[i * partStride + Point.Tangent];
    }
  }
  if (rule) run(rule, 0);
}

export const weightedSum = kernel('weightedSum', update);

export function termOf(law: Uniaxial, factor: number): Term {
  return { law: law.task, trial: law.trial, stride: law.stride, factor };
}
