import { demand } from '../../../base/errors.js';
import { addCongruent, addTransposedVector, multiplyVector } from '../../../numerics/linear/dense.js';
import type { ElementPlace } from '../element.js';
import type { LinkConstants } from '../links/link.js';
import { Isolator } from './isolator.js';

export interface YamamotoConstants extends LinkConstants {
  /** The outer and inner diameters, and the total thickness of rubber, in metres. */
  DDo: number;
  DDi: number;
  Hr: number;
  /** Factors on the elastic and on the hysteretic stress. */
  cr: number;
  cs: number;
}

/** After the displacements, two numbers each. */
const enum Slot {
  Strain = 12,
  /** The direction of the hysteretic force, which tends to unit length. */
  Direction = 14,
  Shear = 16,
  Count = 18,
}

const MEGAPASCAL = 1e6;
/** The shear strain over which the direction turns, and the power of its saturation. */
const TURNING_STRAIN = 0.25;
const SATURATION = 0.7;

/**
 * Yamamoto, Minewaki, Yoneda and Higashino's high-damping rubber bearing, for the rubber X0.6R: an elastic force
 * towards the origin, and a hysteretic one whose direction trails that of the motion. It resists shear alone.
 */
export class YamamotoHdr extends Isolator<YamamotoConstants> {
  private readonly strain = this.trial.subarray(Slot.Strain, Slot.Direction);
  private readonly shear = this.trial.subarray(Slot.Shear, Slot.Count);
  private readonly rows = new Float64Array(24);
  private readonly stiffness = new Float64Array(4);
  private area = 0;

  constructor(place: ElementPlace, constants: YamamotoConstants) {
    super(place, constants, [], Slot.Count - Slot.Strain);
  }

  override derive(): void {
    super.derive();
    const { DDo, DDi, Hr, cr, cs } = this.constants;
    demand(DDo > DDi && DDi >= 0, 'DDo must exceed DDi, which must not be negative');
    demand(Hr > 0 && cr > 0 && cs > 0, 'Hr, cr and cs must be positive');
    this.area = (Math.PI * (DDo * DDo - DDi * DDi)) / 4;
    for (let i = 0; i < 2; i++) {
      this.rows.set(this.basicRow(i + 1), 12 * i);
      const modulus = cr * secantModulus(0) + (cs * hystereticStress(0)) / TURNING_STRAIN;
      this.stiffness[3 * i] = (MEGAPASCAL * modulus * this.area) / Hr;
    }
  }

  override update(u: Float64Array, v: Float64Array): boolean {
    const { trial, committed, strain } = this;
    const { Hr, cr, cs } = this.constants;
    multiplyVector(this.rows, u, strain, 2, 12);
    for (let i = 0; i < 2; i++) strain[i] /= Hr;
    const gamma = Math.hypot(strain[0], strain[1]);
    const travel = Math.hypot(strain[0] - committed[Slot.Strain], strain[1] - committed[Slot.Strain + 1]);
    const size = Math.hypot(committed[Slot.Direction], committed[Slot.Direction + 1]);
    const fading = size === 0 ? 0 : travel * size ** (SATURATION - 1);
    for (let i = 0; i < 2; i++) {
      // One explicit step, as the model is published.
      const last = committed[Slot.Direction + i];
      const direction = last + (strain[i] - committed[Slot.Strain + i] - fading * last) / TURNING_STRAIN;
      trial[Slot.Direction + i] = direction;
      const stress = cr * secantModulus(gamma) * strain[i] + cs * hystereticStress(gamma) * direction;
      this.shear[i] = MEGAPASCAL * this.area * stress;
    }
    return super.update(u, v);
  }

  override settle(): void {
    if (Math.hypot(this.trial[Slot.Direction], this.trial[Slot.Direction + 1]) < 1.1) return;
    this.site.monitor.warn(`${this.type} ${this.tag}: the hysteretic force overshoots its limit; take shorter steps`);
  }

  override force(out: Float64Array): void {
    addTransposedVector(out.fill(0), 1, this.rows, this.shear, 2, 12);
  }

  /** As in OpenSees it is the initial one, so that damping on the current stiffness is the same. */
  override tangent(out: Float64Array): void {
    this.initialTangent(out);
  }

  override initialTangent(out: Float64Array): void {
    addCongruent(out.fill(0), 1, this.rows, this.stiffness, 2, 12);
  }
}

/** Of the elastic part, in MPa. It stiffens beyond a shear strain of 180%. */
function secantModulus(gamma: number): number {
  return gamma < 1.8 ? 0.22 : 0.22 + (0.2 * (gamma - 1.8) ** 2) / gamma;
}

function hystereticStress(gamma: number): number {
  return 0.25 + 0.02 * gamma + 0.016 * gamma ** 3;
}
