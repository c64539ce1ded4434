import { demand } from '../../../base/errors.js';
import { listOf, type Numbered } from './numbered.js';
import { type Equation, risingRoot } from './rising-root.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

const enum Slot {
  Accumulated = 3,
  Backstresses,
}

/**
 * Hartloper, de Castro e Sousa and Lignos's updated Voce-Chaboche plasticity. The yield stress is
 * fy + QInf (1 - e^(-b p)) - DInf (1 - e^(-a p)), and backstress k tends to Ck / gammak. A step's unknown is the gain in p.
 */
export class UvcUniaxial extends Stepwise<Numbered> implements Equation {
  slope = NaN;
  private C: number[] = [];
  private gamma: number[] = [];
  /** The point being solved, its elastic trial stress and its sense of flow. */
  private s: Float64Array = new Float64Array(0);
  private elastic = NaN;
  private sense = 1;

  constructor(place: Placement, constants: Numbered) {
    super(place, constants, Slot.Backstresses + listOf(constants, 'C').length);
  }

  override derive(): void {
    demand(this.constants.E > 0 && this.constants.fy > 0, 'E and fy must be positive');
    this.C = listOf(this.constants, 'C');
    this.gamma = listOf(this.constants, 'gamma');
  }

  initialTangent(): number {
    return this.constants.E;
  }

  /** How far the stress lies within the yield surface after some flow. */
  residual(flow: number): number {
    const { E, fy, QInf, b, DInf, a } = this.constants;
    const p = this.s[Slot.Accumulated] + flow;
    const toHarden = QInf * Math.exp(-b * p);
    const toSoften = DInf * Math.exp(-a * p);
    let margin = fy + (QInf - toHarden) - (DInf - toSoften) + E * flow - this.sense * this.elastic;
    this.slope = E + b * toHarden - a * toSoften;
    for (let k = 0; k < this.C.length; k++) {
      const back = this.backstress(k, flow);
      margin += back;
      this.slope += this.C[k] - this.gamma[k] * back;
    }
    return margin;
  }

  protected advance(s: Float64Array, _strain: number, step: number): void {
    const { E } = this.constants;
    this.s = s;
    this.elastic = s[Point.Stress] + E * step;
    this.sense = senseOf(step);
    if (this.residual(0) >= 0) return answer(s, this.elastic, E);
    const flow = risingRoot(this, 0, Math.abs(step) + Math.abs(this.elastic) / E);
    for (let k = 0; k < this.C.length; k++) s[Slot.Backstresses + k] = this.sense * this.backstress(k, flow);
    s[Slot.Accumulated] += flow;
    answer(s, this.elastic - this.sense * E * flow, E * (1 - E / this.slope));
  }

  protected override rest(s: Float64Array): void {
    s[Point.Tangent] = this.constants.E;
  }

  /** A backstress after some flow, mirrored to the sense of flow. */
  private backstress(k: number, flow: number): number {
    const gamma = this.gamma[k];
    const before = this.sense * this.s[Slot.Backstresses + k];
    return before + (this.C[k] - gamma * before) * (gamma === 0 ? flow : -Math.expm1(-gamma * flow) / gamma);
  }
}
