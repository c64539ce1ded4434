// Boulanger, Curras, Kutter, Wilson and Abghari's springs for piles: an elastic far field with a dashpot, in series with
// a plastic near field and perhaps a gap. The unknown of a step is the near field's strain.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair, second } from '../../../kernels/subset.js';
import type { Aliases } from '../../component.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, setStress } from './point.js';
import { solveRising } from './rising-root.js';
import { onPlasticPart, type PlasticLaw, type PlasticPart, RigidRange, startPart } from './soil-parts.js';

export interface SoilConstants {
  readonly kind: 'lateral' | 'shaft' | 'tip';
  readonly soil: 'clay' | 'sand';
  /** The capacity, and the displacement at which half of it is reached. */
  readonly pult: number;
  readonly y50: number;
  /** The drag or suction across an open gap, as a fraction of the capacity. */
  readonly Cd?: number;
  /** The dashpot on the far field. */
  readonly c: number;
}

/** A gap is a closure in parallel with a drag. */
const enum Gap {
  None,
  /** Between two walls, which the pile pushes back. */
  Walls,
  /** Under a tip. */
  Uplift,
}

/** Past `pult` and `y50`, forces are fractions of the capacity, and strains multiples of y50. */
interface Constants {
  readonly pult: number;
  readonly y50: number;
  readonly c: number;
  readonly far: number;
  readonly near: PlasticLaw;
  readonly gap: Gap;
  readonly drag: PlasticLaw;
  /** As in OpenSees, no part's tangent is taken to be less than this. */
  readonly least: number;
}

interface State extends PointState {
  /** The far field's share of the last step. */
  farShare: number;
  readonly near: PlasticPart;
  readonly drag: PlasticPart;
  leftWall: number;
  rightWall: number;
}

/** How far the soil springs back behind the pile, and how wide the gap is at first and how soft its walls. */
const REBOUND = 1.5;
const FIRST_GAP = 0.01;
const CUSHION = 0.02;

/**
 * The near field's reach, exponent and rigid range, and the far field's slope. For clay the curves are close to Matlock's
 * (lateral) and to Reese and O'Neill's, and for sand to the API's, Mosher's and Vijayvergiya's.
 */
const CURVES = {
  lateral: { clay: [10, 5, 0.35, 1 / (8 * 0.35 ** 2)], sand: [0.5, 2, 0.2, 0.542] },
  shaft: { clay: [0.5, 1.5, 0, 0.70791], sand: [0.6, 0.85, 0, 2.0504] },
  tip: { clay: [0.35, 1.2, 0.2, 0.525], sand: [12.3, 5.5, 0.3, 1.39] },
};

const KINDS = {
  lateral: { gap: Gap.Walls, rigidity: 50, range: RigidRange.Lateral, least: 1e-2, mostDrag: Infinity },
  shaft: { gap: Gap.None, rigidity: Infinity, range: RigidRange.None, least: 1e-4, mostDrag: 0 },
  tip: { gap: Gap.Uplift, rigidity: 1e4, range: RigidRange.Tip, least: 1e-4, mostDrag: 0.1 },
};

function derive({ kind, soil, pult, y50, Cd = 0, c }: SoilConstants): Constants {
  demand(pult > 0 && y50 > 0, 'the capacity and the displacement at half of it must be positive');
  demand(c >= 0, 'c must not be negative');
  demand(Cd >= 0, 'the drag or suction must not be negative');
  const [reach, exponent, rigid, far] = CURVES[kind][soil];
  const { gap, rigidity, range, least, mostDrag } = KINDS[kind];
  const near = { limit: 1, reach, exponent, rigidity, rigid, range };
  const drag = {
    limit: Math.min(Cd, mostDrag),
    reach: 0.5,
    exponent: 1,
    rigidity: Infinity,
    rigid: 0,
    range: RigidRange.None,
  };
  return { pult, y50, c, far, near, gap, drag, least };
}

function initialTangent({ pult, y50, far, near, gap, drag }: Constants): number {
  // Under a tip, OpenSees takes a closure a tenth as stiff as that of any step.
  const closure = gap === Gap.Walls ? (3.6 * CUSHION) / (CUSHION + FIRST_GAP) ** 2 : 100;
  const nearSlope = near.rigid > 0 ? near.rigidity : near.exponent / near.reach;
  return pult / y50 / (1 / far + 1 / nearSlope + (gap === Gap.None ? 0 : 1 / (closure + 2 * drag.limit)));
}

function start(c: Constants, s: State): void {
  startPart(c.near, s.near);
  s.leftWall = -FIRST_GAP;
  s.rightWall = FIRST_GAP;
  if (c.gap === Gap.Uplift) balance(c, s, 0, 0);
}

function advance(c: Constants, s: State, strain: number, rate: number): void {
  const { pult, y50 } = c;
  const step = strain - s.strain;
  const before = s.near.force;
  if (!isStill(step)) balance(c, s, strain / y50, Math.abs(step) / y50);
  const slope = isStill(step) ? s.tangent / pult : (s.near.force - before) / step;
  s.farShare = Math.max(0, Math.min(1, (slope * y50) / c.far));
  s.stress = Math.max(-pult, Math.min(pult, pult * s.near.force + c.c * s.farShare * rate));
}

/** Shares the strain y among the parts, so that they carry one force. */
function balance(c: Constants, s: State, y: number, reach: number): void {
  const x = solveRising(unbalance, c, s, y, s.near.strain, reach);
  const near = onPlasticPart(c.near, s.near, x, true);
  let compliance = 1 / c.far + 1 / Math.max(c.least, second(near));
  if (c.gap !== Gap.None) {
    const whole = y - first(near) / c.far;
    const closure = second(onClosure(c, s, whole - x, whole, true));
    const drag = second(onPlasticPart(c.drag, s.drag, whole - x, true));
    compliance +=
      1 /
      ((c.gap === Gap.Walls ? Math.max(c.least, closure) : closure) + (c.drag.limit > 0 ? Math.max(c.least, drag) : 0));
  }
  setStress(s, c.pult * first(near), c.pult / c.y50 / compliance);
}

/** The near field's force at its strain x less that of the other parts, and its slope. */
function unbalance(c: Constants, s: State, y: number, x: number): Pair {
  const near = onPlasticPart(c.near, s.near, x, false);
  if (c.gap === Gap.None) return pair(resolved(first(near) - c.far * (y - x)), second(near) + c.far);
  const whole = y - first(near) / c.far;
  const closure = onClosure(c, s, whole - x, whole, false);
  const drag = onPlasticPart(c.drag, s.drag, whole - x, false);
  const across = first(closure) + first(drag);
  const slope = second(near) + (second(closure) + second(drag)) * (1 + second(near) / c.far);
  return pair(resolved(first(near) - across), Number.isFinite(across) ? slope : 0);
}

/** The parts' forces are differences of numbers near 1, so they cannot be balanced more finely than this. */
function resolved(force: number): number {
  return Math.abs(force) <= Number.EPSILON ? 0 : force;
}

/** The closure's force and slope, given the gap's strain and that of gap and near field together. */
function onClosure(c: Constants, s: State, gap: number, whole: number, keeps: boolean): Pair {
  if (c.gap === Gap.Uplift) return gap <= 0 ? pair(1e3 * gap, 1e3) : pair(1e-6 * gap, 1e-6);
  const left = Math.min(s.leftWall, REBOUND - whole);
  const right = Math.max(s.rightWall, -REBOUND - whole);
  if (keeps) {
    s.leftWall = left;
    s.rightWall = right;
  }
  const toLeft = CUSHION + gap - left;
  const toRight = CUSHION + right - gap;
  if (toLeft <= 0 || toRight <= 0) return pair(toLeft <= 0 ? -Infinity : Infinity, Infinity);
  return pair(1.8 * CUSHION * (1 / toRight - 1 / toLeft), 1.8 * CUSHION * (1 / toRight ** 2 + 1 / toLeft ** 2));
}

/** PySimple1, TzSimple1 and QzSimple1. */
export class SoilSpring extends defineLaw('SoilSpring', { derive, initialTangent, start, advance }) {
  override get viscous(): boolean {
    return this.constants.c !== 0;
  }

  override dampingTangent(): number {
    return this.constants.c * this.withState(0, (s) => s.farShare);
  }

  protected override aliases(): Aliases {
    const { kind } = this.constants;
    if (kind === 'tip') return { qult: 'pult', Qult: 'pult', z50: 'y50', suction: 'Cd' };
    return kind === 'shaft' ? { tult: 'pult', z50: 'y50' } : {};
  }
}
