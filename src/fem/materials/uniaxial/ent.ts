import { defineLaw } from './law.js';
import { type PointState, setStress } from './point.js';

interface Constants {
  readonly E: number;
  readonly a: number;
  readonly b: number;
}

function advance(c: Constants, s: PointState, strain: number): void {
  const saturation = strain > 0 && c.a !== 0 ? Math.tanh(c.b * strain) : 0;
  if (strain <= 0) setStress(s, c.E * strain, c.E);
  else setStress(s, c.a * c.E * saturation, c.a * c.E * c.b * (1 - saturation * saturation));
}

/** Elastic in compression. In tension the stress is a E tanh(b ε), which is none by default. */
export const Ent = defineLaw('ENT', { derive: (given: Constants) => given, initialTangent: (c) => c.E, advance });
