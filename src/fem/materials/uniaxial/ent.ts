import { Memoryless } from './memoryless.js';

/** Elastic in compression. In tension the stress is a E tanh(b ε), which is none by default. */
export class Ent extends Memoryless<{ E: number; a: number; b: number }> {
  protected stressAt(strain: number): number {
    const { E, a, b } = this.constants;
    if (strain <= 0) return E * strain;
    return a === 0 ? 0 : a * E * Math.tanh(b * strain);
  }

  protected tangentAt(strain: number): number {
    const { E, a, b } = this.constants;
    if (strain <= 0) return E;
    return a === 0 ? 0 : a * E * b * (1 - Math.tanh(b * strain) ** 2);
  }
}
