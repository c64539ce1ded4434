import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Equation, risingRoot } from './rising-root.js';
import { Part, PlasticPart } from './soil-parts.js';
import { answer, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface SoilConstants {
  /** The capacity, and the displacement at which half of it is reached. */
  pult: number;
  y50: number;
  /** The drag or suction across an open gap, as a fraction of the capacity. */
  Cd?: number;
  /** The dashpot on the far field. */
  c: number;
}

export type Soil = 'clay' | 'sand';

/** Forces here are fractions of the capacity, and strains multiples of y50. */
const enum Slot {
  /** The far field's share of the last step. */
  FarShare = 3,
  Near,
  Drag = Near + 6,
  /** The gap's walls. */
  Left = Drag + 6,
  Right,
  Count,
}

/** The parts' forces are differences of numbers near 1, so they cannot be balanced more finely than this. */
function resolved(unbalance: number): number {
  return Math.abs(unbalance) <= Number.EPSILON ? 0 : unbalance;
}

/**
 * Boulanger, Curras, Kutter, Wilson and Abghari's springs for piles: an elastic far field with a dashpot, in series with
 * a plastic near field and perhaps a gap. The unknown of a step is the near field's strain.
 */
abstract class SoilSpring extends Stepwise<SoilConstants> implements Equation {
  slope = NaN;
  /** The state and the whole strain of the point being solved. */
  protected s: Float64Array = new Float64Array(0);
  protected y = NaN;

  constructor(
    place: Placement,
    constants: SoilConstants,
    protected readonly far: number,
    protected readonly near: PlasticPart,
    /** The half-size of the near field's first rigid range. */
    private readonly rigid: number,
    /** As in OpenSees, no part's tangent is taken to be less than this. */
    protected readonly least: number,
  ) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { pult, y50, c } = this.constants;
    demand(pult > 0 && y50 > 0, 'the capacity and the displacement at half of it must be positive');
    demand(c >= 0, 'c must not be negative');
  }

  initialTangent(): number {
    const s = new Float64Array(Slot.Count);
    this.near.start(s, Slot.Near, this.rigid);
    this.near.try(s, Slot.Near, 0);
    return this.constants.pult / this.constants.y50 / (1 / this.far + 1 / this.near.slope + this.virginGap());
  }

  override get viscous(): boolean {
    return this.constants.c !== 0;
  }

  override dampingTangent(): number {
    return this.constants.c * this.trial[Slot.FarShare];
  }

  override update(): void {
    super.update();
    const { trial, committed, stride } = this;
    const { pult, y50, c } = this.constants;
    for (let at = 0; at < trial.length; at += stride) {
      const force = trial[at + Slot.Near + Part.Force];
      const step = trial[at + Point.Strain] - committed[at + Point.Strain];
      const slope =
        Math.abs(step) < Number.EPSILON
          ? trial[at + Point.Tangent] / pult
          : (force - committed[at + Slot.Near + Part.Force]) / step;
      const share = (trial[at + Slot.FarShare] = Math.max(0, Math.min(1, (slope * y50) / this.far)));
      trial[at + Point.Stress] = Math.max(-pult, Math.min(pult, pult * force + c * share * this.rate));
    }
  }

  residual(x: number): number {
    const force = this.near.try(this.s, Slot.Near, x);
    this.slope = this.near.slope + this.far;
    return resolved(force - this.far * (this.y - x));
  }

  protected override start(s: Float64Array): void {
    this.near.start(s, Slot.Near, this.rigid);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { pult, y50 } = this.constants;
    this.s = s;
    this.y = strain / y50;
    const found = risingRoot(this, s[Slot.Near + Part.Strain], Math.abs(step) / y50);
    this.near.keep(s, Slot.Near);
    if (Number.isNaN(found)) s[Slot.Near + Part.Force] = NaN;
    const compliance = 1 / this.far + 1 / Math.max(this.least, this.near.slope) + this.keepGap(s);
    answer(s, pult * this.near.force, pult / y50 / compliance);
  }

  /** The gap's compliance before loading. */
  protected virginGap(): number {
    return 0;
  }

  /** Writes the gap's state of the last try, and returns its compliance. */
  protected keepGap(_s: Float64Array): number {
    return 0;
  }
}

/** A soil spring with a gap: a closure in parallel with a drag. */
abstract class Gapped extends SoilSpring {
  protected readonly drag = new PlasticPart(NaN, 0.5, 1);
  protected closureSlope = NaN;

  /** The closure's force, given the gap's strain and that of gap and near field together. */
  protected abstract closure(gap: number, whole: number): number;

  override derive(): void {
    super.derive();
    const { Cd = 0 } = this.constants;
    demand(Cd >= 0, 'the drag or suction must not be negative');
    this.drag.limit = Cd;
  }

  override residual(x: number): number {
    const { near, drag, s } = this;
    const force = near.try(s, Slot.Near, x);
    const whole = this.y - force / this.far;
    const across = this.closure(whole - x, whole) + drag.try(s, Slot.Drag, whole - x);
    this.slope = Number.isFinite(across)
      ? near.slope + (this.closureSlope + drag.slope) * (1 + near.slope / this.far)
      : 0;
    return resolved(force - across);
  }

  protected override keepGap(s: Float64Array): number {
    this.drag.keep(s, Slot.Drag);
    return 1 / (this.closureSlope + (this.drag.limit > 0 ? Math.max(this.least, this.drag.slope) : 0));
  }
}

/** How far the soil springs back behind the pile, and how wide the gap is at first and how soft its walls. */
const REBOUND = 1.5;
const FIRST_GAP = 0.01;
const CUSHION = 0.02;

/** Lateral resistance, close to Matlock's curve for soft clay or to the API's for sand. */
export class PySimple1 extends Gapped {
  private left = NaN;
  private right = NaN;

  constructor(place: Placement, constants: SoilConstants, soil: Soil) {
    const [reach, exponent, rigid, far] = soil === 'clay' ? [10, 5, 0.35, 1 / (8 * 0.35 ** 2)] : [0.5, 2, 0.2, 0.542];
    const range = (force: number): number => Math.max(2 * rigid, force + 0.25);
    super(place, constants, far, new PlasticPart(1, reach, exponent, 50, range), rigid, 1e-2);
  }

  protected override start(s: Float64Array): void {
    super.start(s);
    s[Slot.Left] = -FIRST_GAP;
    s[Slot.Right] = FIRST_GAP;
  }

  protected closure(gap: number, whole: number): number {
    this.left = Math.min(this.s[Slot.Left], REBOUND - whole);
    this.right = Math.max(this.s[Slot.Right], -REBOUND - whole);
    const toLeft = CUSHION + gap - this.left;
    const toRight = CUSHION + this.right - gap;
    if (toLeft <= 0 || toRight <= 0) return toLeft <= 0 ? -Infinity : Infinity;
    this.closureSlope = 1.8 * CUSHION * (1 / toRight ** 2 + 1 / toLeft ** 2);
    return 1.8 * CUSHION * (1 / toRight - 1 / toLeft);
  }

  protected override keepGap(s: Float64Array): number {
    s[Slot.Left] = this.left;
    s[Slot.Right] = this.right;
    this.closureSlope = Math.max(this.least, this.closureSlope);
    return super.keepGap(s);
  }

  protected override virginGap(): number {
    return 1 / ((3.6 * CUSHION) / (CUSHION + FIRST_GAP) ** 2 + 2 * this.drag.limit);
  }
}

/** Shaft friction, close to Reese and O'Neill's curve for clay or to Mosher's for sand. */
export class TzSimple1 extends SoilSpring {
  constructor(place: Placement, constants: SoilConstants, soil: Soil) {
    const [reach, exponent, far] = soil === 'clay' ? [0.5, 1.5, 0.70791] : [0.6, 0.85, 2.0504];
    super(place, constants, far, new PlasticPart(1, reach, exponent), 0, 1e-4);
  }

  protected override aliases(): Aliases {
    return { tult: 'pult', z50: 'y50' };
  }
}

/** End bearing, close to Reese and O'Neill's curve for clay or to Vijayvergiya's for sand. Uplift opens a gap. */
export class QzSimple1 extends Gapped {
  constructor(place: Placement, constants: SoilConstants, soil: Soil) {
    const [reach, exponent, rigid, far] = soil === 'clay' ? [0.35, 1.2, 0.2, 0.525] : [12.3, 5.5, 0.3, 1.39];
    const range = (_force: number, spanned: number, before: number): number => Math.min(0.7, Math.max(before, spanned));
    super(place, constants, far, new PlasticPart(1, reach, exponent, 1e4, range), rigid, 1e-4);
  }

  override derive(): void {
    super.derive();
    this.drag.limit = Math.min(this.drag.limit, 0.1);
  }

  protected override start(s: Float64Array): void {
    super.start(s);
    this.advance(s, 0, 0);
  }

  protected closure(gap: number): number {
    this.closureSlope = gap <= 0 ? 1e3 : 1e-6;
    return this.closureSlope * gap;
  }

  /** OpenSees takes the initial stiffness with a closure a tenth as stiff as that of any step. */
  protected override virginGap(): number {
    return 1 / (100 + 2 * this.drag.limit);
  }

  protected override aliases(): Aliases {
    return { qult: 'pult', Qult: 'pult', z50: 'y50', suction: 'Cd' };
  }
}
