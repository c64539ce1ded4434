import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import { type Placement, Point, type UniaxialMaterial } from './uniaxial.js';
import { drive, REMNANT, Wrapper } from './wrapper.js';

export interface StrainLimits {
  minStrain: number;
  maxStrain: number;
}

const enum Slot {
  Failed = 3,
  Count,
}

/** Another law, until the strain reaches a limit; from then on no stress. */
export class MinMax extends Wrapper<StrainLimits> {
  constructor(place: Placement, constants: StrainLimits, material: UniaxialMaterial) {
    super(place, constants, material, Slot.Count);
  }

  override derive(): void {
    demand(this.constants.minStrain < this.constants.maxStrain, '-min must be less than -max');
  }

  update(): void {
    const { trial, committed } = this;
    const { minStrain, maxStrain } = this.constants;
    drive(this.inner, this);
    this.adopt();
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      // A limit of exactly zero does not fail a point that has yet to move.
      const failed =
        committed[at + Slot.Failed] !== 0 || (strain !== 0 && (strain <= minStrain || strain >= maxStrain));
      trial[at + Slot.Failed] = failed ? 1 : 0;
      if (!failed) continue;
      trial[at + Point.Stress] = 0;
      trial[at + Point.Tangent] = REMNANT * this.initialTangent();
    }
  }

  override dampingTangent(): number {
    return this.trial[Slot.Failed] ? 0 : super.dampingTangent();
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] !== 'failure') return super.response(path, point);
    return this.scalar('Failure', () => this.trial[point * Slot.Count + Slot.Failed]);
  }

  protected override aliases(): Aliases {
    return { min: 'minStrain', max: 'maxStrain' };
  }
}
