import type { Aliases } from '../../component.js';
import { Point, Uniaxial } from './uniaxial.js';

export interface ElasticConstants {
  Epos: number;
  Eneg: number;
  eta: number;
}

/** σ = E ε + η ε̇, with its own modulus for negative strain. */
export class Elastic extends Uniaxial<ElasticConstants> {
  update(): void {
    const { trial, stride } = this;
    const { Epos, Eneg, eta } = this.constants;
    const viscousStress = eta * this.rate;
    for (let at = 0; at < trial.length; at += stride) {
      const strain = trial[at + Point.Strain];
      const E = strain >= 0 ? Epos : Eneg;
      trial[at + Point.Stress] = E * strain + viscousStress;
      trial[at + Point.Tangent] = E;
    }
  }

  initialTangent(): number {
    return this.constants.Epos;
  }

  override get viscous(): boolean {
    return this.constants.eta !== 0;
  }

  override dampingTangent(): number {
    return this.constants.eta;
  }

  override get linear(): boolean {
    return this.constants.Epos === this.constants.Eneg && !this.viscous;
  }

  protected override aliases(): Aliases {
    return { E: ['Epos', 'Eneg'] };
  }
}
