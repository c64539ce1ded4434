import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Target } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

/** The yield stresses are the constants, so that they stay when a parameter changes E, as they do in OpenSees. */
export interface ElasticPPConstants {
  E: number;
  Fyp: number;
  Fyn: number;
  /** The strain at which the virgin material is free of stress. */
  eps0: number;
}

const enum Slot {
  PlasticStrain = 3,
  Count,
}

const YIELD_STRAINS: Readonly<Record<string, 'Fyp' | 'Fyn'>> = { epsyP: 'Fyp', epsyN: 'Fyn' };

/** Elastic, perfectly plastic. */
export class ElasticPP extends Uniaxial<ElasticPPConstants> {
  constructor(place: Placement, constants: ElasticPPConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { E, Fyp, Fyn } = this.constants;
    demand(E >= 0, 'E must not be negative');
    demand(Fyp >= 0 && Fyn <= 0, 'the yield stresses must lie on either side of zero');
  }

  override initialise(): void {
    this.update();
  }

  update(): void {
    const { trial, committed } = this;
    const { E, Fyp, Fyn, eps0 } = this.constants;
    // A point that rests on a yield stress is taken to go on yielding.
    const margin = E * Number.EPSILON;
    // An eps0 beyond yield makes no plastic strain before the first step, as in OpenSees.
    const stepping = this.site.clock.dt !== 0;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const plastic = committed[at + Slot.PlasticStrain];
      const elastic = E * (trial[at + Point.Strain] - eps0 - plastic);
      const stress = Math.max(Fyn, Math.min(Fyp, elastic));
      trial[at + Point.Stress] = stress;
      trial[at + Point.Tangent] = (elastic >= 0 ? elastic > Fyp - margin : elastic < Fyn + margin) ? 0 : E;
      const flows = stress !== elastic && (stepping || trial[at + Point.Strain] !== 0);
      trial[at + Slot.PlasticStrain] = flows ? plastic + (elastic - stress) / E : plastic;
    }
  }

  initialTangent(): number {
    return this.constants.E;
  }

  override targets(path: Path): Target[] {
    const name = path.join();
    const { constants } = this;
    if (['Fy', 'fy', 'sigmaY'].includes(name)) return this.mirroredTargets('Fyp', 'Fyn');
    if (!Object.hasOwn(YIELD_STRAINS, name)) return super.targets(path);
    const key = YIELD_STRAINS[name];
    return [{ get: () => constants[key] / constants.E, set: (strain) => void (constants[key] = constants.E * strain) }];
  }

  override targetNames(): string[] {
    return [...super.targetNames(), 'Fy', ...Object.keys(YIELD_STRAINS)];
  }

  protected override aliases(): Aliases {
    return { fyp: 'Fyp', sigmaYp: 'Fyp', fyn: 'Fyn', sigmaYn: 'Fyn', epsZero: 'eps0', ezero: 'eps0' };
  }
}
