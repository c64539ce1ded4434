import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { type Equation, risingRoot } from './rising-root.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** For tension (T) and compression (C): the saturated yield stress, the knee's sharpness, hardening, and its pace. */
export type SteelBRBConstants = Record<
  'E' | 'sigmaY0' | `${'sigmaY' | 'alpha' | 'beta' | 'delta'}_${'T' | 'C'}`,
  number
>;

const enum Slot {
  PlasticStrain = 3,
  Accumulated,
  Dissipated,
  Count,
}

const RESPONSES: Readonly<Record<string, Slot>> = {
  plasticStrain: Slot.PlasticStrain,
  cumPlasticStrain: Slot.Accumulated,
  dissipatedEnergy: Slot.Dissipated,
};

/**
 * Zona and Dall'Asta's law for buckling-restrained braces: while the stress grows in size, the share of the strain
 * that is plastic is |(σ - beta E εp) / σy|^alpha. Unloading is elastic. A step's unknown is the plastic strain's gain.
 */
export class SteelBRB extends Stepwise<SteelBRBConstants> implements Equation {
  slope = NaN;
  /** The step being solved, mirrored: its length, and the elastic trial's stress above the backstress. */
  private step = NaN;
  private relative = NaN;
  private accumulated = NaN;
  private tension = true;
  /** The derivative of the plastic gain with the step, times `slope`. */
  private drive = NaN;

  constructor(place: Placement, constants: SteelBRBConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { E, sigmaY0, alpha_T, alpha_C, delta_T, delta_C } = this.constants;
    demand(
      Math.min(E, sigmaY0, alpha_T, alpha_C, delta_T, delta_C) > 0,
      'E, sigmaY0, alpha and delta must be positive',
    );
  }

  initialTangent(): number {
    return this.constants.E;
  }

  residual(flow: number): number {
    const c = this.constants;
    const { tension, step } = this;
    const alpha = tension ? c.alpha_T : c.alpha_C;
    const delta = tension ? c.delta_T : c.delta_C;
    const stiffness = c.E * (1 + (tension ? c.beta_T : c.beta_C));
    const saturated = tension ? c.sigmaY_T : c.sigmaY_C;
    const toHarden = (saturated - c.sigmaY0) * Math.exp(-(this.accumulated + flow) / delta);
    const relative = this.relative - stiffness * flow;
    const share = Math.abs(relative / (saturated - toHarden)) ** alpha;
    const byStress = relative === 0 ? 0 : (alpha * share * step) / relative;
    this.drive = share + byStress * c.E;
    this.slope = 1 + byStress * stiffness + (alpha * share * step * toHarden) / (delta * (saturated - toHarden));
    return flow - share * step;
  }

  override response(path: Path, point = 0): Response | undefined {
    if (!Object.hasOwn(RESPONSES, path[0] ?? '')) return super.response(path, point);
    return this.scalar(path[0], () => this.trial[point * this.stride + RESPONSES[path[0]]]);
  }

  protected override rest(s: Float64Array): void {
    s[Point.Tangent] = this.constants.E;
  }

  protected advance(s: Float64Array, _strain: number, step: number): void {
    const { E, beta_T, beta_C } = this.constants;
    const sense = senseOf(step);
    const from = Math.max(0, sense * s[Point.Stress]);
    const elastic = sense * (s[Point.Stress] + E * step);
    if (elastic <= 0) return answer(s, sense * elastic, E);
    const hardening = E * (sense > 0 ? beta_T : beta_C);
    const back = hardening * sense * s[Slot.PlasticStrain];
    this.tension = sense > 0;
    this.step = (elastic - from) / E;
    this.relative = elastic - back;
    this.accumulated = s[Slot.Accumulated];
    const flow = risingRoot(this, 0, this.step);
    const stress = elastic - E * flow;
    s[Slot.PlasticStrain] += sense * flow;
    s[Slot.Accumulated] += flow;
    s[Slot.Dissipated] += (0.5 * (from + stress - hardening * flow) - back) * flow;
    answer(s, sense * stress, E * (1 - this.drive / this.slope));
  }
}
