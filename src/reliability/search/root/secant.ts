import { bracketedRoot, type Sample } from '../../../numerics/roots.js';
import { demandCount, demandPositive } from '../../settings.js';
import type { RootFinder } from './root-finder.js';

export interface SecantOptions {
  readonly maxIterations?: number;
  readonly tolerance?: number;
  readonly maxStepLength?: number;
}

const BESIDE = 1e-4;

/** The secant method with steps of limited length. Once the sign has changed, the root stays bracketed. */
export function secant({ maxIterations = 50, tolerance = 1e-3, maxStepLength = 1 }: SecantOptions = {}): RootFinder {
  demandCount('the number of iterations', maxIterations);
  demandPositive('the tolerance', tolerance);
  demandPositive('the longest step', maxStepLength);
  return {
    name: 'Secant',
    find(g, { guess, slope = NaN, scale }) {
      // Where g is capped at zero, only the edge of that stretch is a root.
      const f = (at: number): number => {
        const value = g(at);
        return value === 0 && g(at - BESIDE) === 0 && g(at + BESIDE) === 0 ? -Math.abs(scale ?? 1) : value;
      };
      let last: Sample = { at: guess, value: f(guess) };
      if (Number.isNaN(last.value)) return undefined;
      const small = tolerance * (scale ?? Math.abs(last.value));
      if (Math.abs(last.value) <= small) return guess - (last.value / slope || 0);
      let reach = maxStepLength;
      for (let iteration = 1; iteration <= maxIterations; iteration++) {
        const newton = Number.isNaN(slope) ? reach / 10 : -last.value / slope;
        const at = last.at + Math.max(-reach, Math.min(reach, newton));
        const next = { at, value: f(at) };
        if (Number.isNaN(next.value)) {
          reach = Math.abs(at - last.at) / 2;
          continue;
        }
        slope = (next.value - last.value) / (at - last.at) || slope;
        if (Math.abs(next.value) <= small) return at - next.value / slope;
        if (next.value < 0 !== last.value < 0) {
          const root = bracketedRoot(f, last, next, {
            value: small,
            width: 1e-9,
            maxIterations: maxIterations - iteration,
          });
          return Number.isNaN(root.value) ? undefined : root.at;
        }
        last = next;
      }
      return undefined;
    },
  };
}
