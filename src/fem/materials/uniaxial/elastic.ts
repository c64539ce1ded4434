import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface ElasticConstants {
  readonly Epos: number;
  readonly Eneg: number;
  readonly eta: number;
}

function advance(c: ElasticConstants, s: PointState, strain: number, rate: number): void {
  s.tangent = strain >= 0 ? c.Epos : c.Eneg;
  s.stress = s.tangent * strain + c.eta * rate;
}

/** σ = E ε + η ε̇, with its own modulus for negative strain. */
export class Elastic extends defineLaw('Elastic', {
  derive: (given: ElasticConstants) => given,
  initialTangent: (c) => c.Epos,
  advance,
  aliases: { E: ['Epos', 'Eneg'] },
  isCheap: true,
}) {
  override get viscous(): boolean {
    return this.constants.eta !== 0;
  }

  override dampingTangent(): number {
    return this.constants.eta;
  }

  override get linear(): boolean {
    return this.constants.Epos === this.constants.Eneg && !this.viscous;
  }
}
