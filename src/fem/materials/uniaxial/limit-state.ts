import type { Component, Path, Response } from '../../component.js';
import type { LimitCurve } from './limit-curves.js';
import { Pinched, type PinchedConstants, PinchedSlot } from './pinched.js';
import { type Sense, senseOf, side, SLACK } from './stepwise.js';
import type { Trilinear } from './trilinear.js';
import { type Placement, Point } from './uniaxial.js';

export interface Limit {
  readonly curve: LimitCurve;
  /** An axial spring fails on its loaded side alone, and then keeps to the curve. Others fail both ways, once. */
  readonly axial: boolean;
  /** Whether reloading aims as far as the other side has been. */
  readonly degrade: boolean;
}

/** The numbers are those of the `stateFlag` response. */
const enum Stage {
  Intact,
  Failing,
  OnCurve,
  BelowCurve,
  Residual,
}

const enum Slot {
  Stage = PinchedSlot.Count,
  /** The compression that has been shed. */
  Shed = Stage + 1,
  /** For each side, the three points of its backbone after failure. */
  Backbones = Shed + 1,
  Count = Backbones + 12,
}

/**
 * Elwood's spring for the shear or axial failure of a column: a pinched hysteretic law whose backbone is turned
 * downwards when the column reaches a limit curve. That is judged on converged states.
 */
export class LimitState extends Pinched<PinchedConstants> {
  constructor(
    place: Placement,
    constants: PinchedConstants,
    private readonly limit?: Limit,
  ) {
    super(place, constants, Slot.Count);
  }

  override children(): readonly Component[] {
    return this.limit ? [this.limit.curve] : [];
  }

  override settle(): void {
    const { limit, trial, stride } = this;
    if (!limit?.curve.column.exists()) return;
    for (let at = 0; at < trial.length; at += stride) this.judge(trial.subarray(at, at + stride), limit);
  }

  /** As in OpenSees, it includes the strain over which the shed force would have been lost. */
  override reportedStrain(point: number): number {
    const strain = super.reportedStrain(point);
    const shed = this.trial[point * this.stride + Slot.Shed];
    return this.limit ? strain - (senseOf(strain) * shed) / this.limit.curve.constants.Kdeg : strain;
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] !== 'stateFlag') return super.response(path, point);
    return this.scalar('stateFlag', () => this.trial[point * this.stride + Slot.Stage]);
  }

  protected override advance(s: Float64Array, strain: number, step: number): void {
    this.recall(s);
    s[Point.Stress] -= s[Slot.Shed];
    super.advance(s, strain, step);
    s[Point.Stress] += s[Slot.Shed];
    this.leanDownwards(s, strain);
  }

  protected elasticSlope({ k1 }: Trilinear): number {
    return k1;
  }

  protected ductilityDamage(s: Float64Array, sense: Sense): number {
    if (-sense * s[Point.Strain] !== s[PinchedSlot.Target + side(-sense)]) return 0;
    return this.constants.damage1 * (s[PinchedSlot.Target + side(sense)] / this.backbones[side(sense)].e1 - 1);
  }

  protected knee(start: number, target: number, latest: number): number {
    const earliest = start + this.constants.pinchY * (target - start);
    return earliest + this.constants.pinchX * (latest - earliest);
  }

  protected override target(s: Float64Array, sense: Sense): number {
    const own = super.target(s, sense);
    return this.limit?.degrade ? Math.max(own, s[PinchedSlot.Target + side(-sense)]) : own;
  }

  protected override reloadingStart(s: Float64Array, sense: Sense, release: number): number {
    const spent = this.backbones[side(-sense)].stress(s[PinchedSlot.Target + side(-sense)]) <= 0;
    return spent ? super.reloadingStart(s, sense, release) : release;
  }

  private recall(s: Float64Array): void {
    if (s[Slot.Stage] === Stage.Intact) return this.resetBackbones();
    for (let i = 0, at = Slot.Backbones; i < 2; i++, at += 6) {
      this.backbones[i].set(s[at], s[at + 1], s[at + 2], s[at + 3], s[at + 4], s[at + 5]);
    }
  }

  /** While an axial spring is on its curve, its tangent is the falling slope, which leads the iteration that way. */
  private leanDownwards(s: Float64Array, strain: number): void {
    if (!this.limit?.axial || (s[Slot.Stage] !== Stage.Failing && s[Slot.Stage] !== Stage.OnCurve)) return;
    const { e3, k1, k3 } = this.backbones[side(strain)];
    s[Point.Tangent] = Math.abs(strain) > e3 ? SLACK * k1 : k3;
  }

  private judge(s: Float64Array, { curve, axial }: Limit): void {
    const before: Stage = s[Slot.Stage];
    if (before === Stage.Residual) return;
    const stress = s[Point.Stress] - s[Slot.Shed];
    const force = curve.force(stress);
    const capacity = curve.capacity();
    const reached = force >= capacity;
    if (before === Stage.Intact && !reached) return;
    let stage = before === Stage.Intact ? Stage.Failing : reached ? Stage.OnCurve : Stage.BelowCurve;
    if (stage === Stage.OnCurve && curve.sheds && capacity === curve.constants.Fres) stage = Stage.Residual;

    this.recall(s);
    const changed = stage === Stage.Residual || (before === Stage.BelowCurve) !== (stage === Stage.BelowCurve);
    if (stage === Stage.Failing || (axial && changed)) {
      this.reshape(s[Point.Strain], stress, stage, curve.degradingSlope(force), curve.constants.Fres);
      for (let i = 0; i < 2; i++) {
        const { s1, e1, s2, e2, s3, e3 } = this.backbones[axial ? i : side(stress)];
        s.set([s1, e1, s2, e2, s3, e3], Slot.Backbones + 6 * i);
      }
    }
    if (axial && reached && curve.sheds) s[Slot.Shed] += Math.abs(force) - Math.abs(capacity);
    s[Slot.Stage] = stage;
    s[Point.Stress] = stress + s[Slot.Shed];
    this.leanDownwards(s, s[Point.Strain]);
  }

  /** Makes the present point a corner of the loaded side's backbone. */
  private reshape(strain: number, stress: number, stage: Stage, slope: number, residual: number): void {
    const backbone = this.backbones[side(stress)];
    const f = Math.abs(stress);
    const e = senseOf(stress) * strain;
    const { k1 } = backbone;
    if (stage === Stage.Residual) {
      const middle = (backbone.e1 + e) / 2;
      return backbone.set(backbone.s1, backbone.e1, f - SLACK * k1 * (e - middle), middle, f, e);
    }
    const s1 = Math.abs(strain) <= this.backbones[side(strain)].e1 ? f / 2 : backbone.s1;
    // Below the curve the spring may take load again, at a hundredth of its stiffness.
    const [s3, k3] = stage === Stage.BelowCurve ? [10 * f, 0.01 * k1] : [residual, slope];
    backbone.set(s1, s1 / k1, f, e, s3, e + (s3 - f) / k3);
  }
}
