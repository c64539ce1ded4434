import type { Aliases, Component, Path, Response } from '../../component.js';
import { defineLaw } from './law.js';
import type { LimitCurve } from './limit-curves.js';
import {
  advancePinched,
  derivePinched,
  pinchedAliases,
  type PinchedConstants,
  type PinchedRules,
  type PinchedState,
} from './pinched.js';
import { isStill, NEARLY_FLAT, senseOf } from './point.js';
import { firstSlope, thirdSlope, type Trilinear } from './trilinear.js';
import type { Placement } from './uniaxial.js';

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

interface Constants extends PinchedRules {
  readonly isAxial: boolean;
}

interface State extends PinchedState {
  stage: number;
  /** The compression that has been shed. */
  shed: number;
  /** The backbones after failure. */
  failedPositive: Trilinear;
  failedNegative: Trilinear;
}

function backboneOf(c: Constants, s: State, sense: number): Trilinear {
  if (s.stage === Stage.Intact) return sense > 0 ? c.positive : c.negative;
  return sense > 0 ? s.failedPositive : s.failedNegative;
}

function advance(c: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  s.stress -= s.shed;
  advancePinched(c, s, backboneOf(c, s, 1), backboneOf(c, s, -1), strain);
  s.stress += s.shed;
  useFallingTangent(c, s, strain);
}

/** While an axial spring is on its curve, its tangent is the falling slope, which leads the iteration that way. */
function useFallingTangent(c: Constants, s: State, strain: number): void {
  if (!c.isAxial || (s.stage !== Stage.Failing && s.stage !== Stage.OnCurve)) return;
  const backbone = backboneOf(c, s, strain);
  s.tangent = Math.abs(strain) > backbone.e3 ? NEARLY_FLAT * firstSlope(backbone) : thirdSlope(backbone);
}

/** Holds a converged state against the limit curve. */
function judge(c: Constants, s: State, curve: LimitCurve): void {
  const before = s.stage as Stage;
  if (before === Stage.Residual) return;
  const stress = s.stress - s.shed;
  const force = curve.force(stress);
  const capacity = curve.capacity();
  const reached = force >= capacity;
  if (before === Stage.Intact && !reached) return;
  let stage = before === Stage.Intact ? Stage.Failing : reached ? Stage.OnCurve : Stage.BelowCurve;
  if (stage === Stage.OnCurve && curve.sheds && capacity === curve.constants.Fres) stage = Stage.Residual;

  const changed = stage === Stage.Residual || (before === Stage.BelowCurve) !== (stage === Stage.BelowCurve);
  if (stage === Stage.Failing || (c.isAxial && changed)) {
    const bent = bentBackbone(c, s, stress, stage, curve.degradingSlope(force), curve.constants.Fres);
    s.failedPositive = c.isAxial && !(stress > 0) ? backboneOf(c, s, 1) : bent;
    s.failedNegative = c.isAxial && stress > 0 ? backboneOf(c, s, -1) : bent;
  }
  if (c.isAxial && reached && curve.sheds) s.shed += Math.abs(force) - Math.abs(capacity);
  s.stage = stage;
  s.stress = stress + s.shed;
  useFallingTangent(c, s, s.strain);
}

/** The loaded side's backbone, with the present point as a corner. */
function bentBackbone(
  c: Constants,
  s: State,
  stress: number,
  stage: Stage,
  slope: number,
  residual: number,
): Trilinear {
  const backbone = backboneOf(c, s, stress);
  const f = Math.abs(stress);
  const e = senseOf(stress) * s.strain;
  const k1 = firstSlope(backbone);
  if (stage === Stage.Residual) {
    const middle = (backbone.e1 + e) / 2;
    return { ...backbone, s2: f - NEARLY_FLAT * k1 * (e - middle), e2: middle, s3: f, e3: e };
  }
  const s1 = Math.abs(s.strain) <= backboneOf(c, s, s.strain).e1 ? f / 2 : backbone.s1;
  // Below the curve the spring may take load again, at a hundredth of its stiffness.
  const [s3, k3] = stage === Stage.BelowCurve ? [10 * f, 0.01 * k1] : [residual, slope];
  return { s1, e1: s1 / k1, s2: f, e2: e, s3, e3: e + (s3 - f) / k3 };
}

/**
 * Elwood's spring for the shear or axial failure of a column: a pinched hysteretic law whose backbone is turned
 * downwards when the column reaches a limit curve. That is judged on converged states.
 */
export class LimitStateMaterial extends defineLaw('LimitState', {
  derive: (given: PinchedConstants & { isAxial: boolean; degrades: boolean }) => ({
    ...derivePinched(given, true, given.degrades),
    isAxial: given.isAxial,
  }),
  initialTangent: (c) => firstSlope(c.positive),
  advance,
}) {
  private readonly curve: LimitCurve | undefined;

  constructor(place: Placement, constants: PinchedConstants, limit?: Limit) {
    super(place, { ...constants, isAxial: limit?.axial ?? false, degrades: limit?.degrade ?? false });
    this.curve = limit?.curve;
  }

  override children(): readonly Component[] {
    return this.curve ? [this.curve] : [];
  }

  override settle(): void {
    const { curve } = this;
    if (!curve?.column.exists()) return;
    for (let point = 0; point < this.count; point++) this.withState(point, (s) => judge(this.derived, s, curve));
  }

  /** As in OpenSees, it includes the strain over which the shed force would have been lost. */
  override reportedStrain(point: number): number {
    const { curve } = this;
    return this.withState(point, ({ strain, shed }) =>
      curve ? strain - (senseOf(strain) * shed) / curve.constants.Kdeg : strain,
    );
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'stateFlag'
      ? this.stateResponse('stateFlag', point, (s) => s.stage)
      : super.response(path, point);
  }

  protected override aliases(): Aliases {
    return pinchedAliases(this.constants);
  }
}
