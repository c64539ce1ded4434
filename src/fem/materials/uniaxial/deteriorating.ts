// What Bilin and the ModIMK laws share: Lignos and Krawinkler's backbone, given for a member and converted to a spring that
// is 1 + nFactor times as stiff, and Rahnama and Krawinkler's energy rule. See docs/methods/deterioration.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair } from '../../../kernels/subset.js';
import { type CappedBackbone, FLAT, placeCap, springRatio } from './capped-backbone.js';
import type { Decay } from './imk.js';
import type { Numbered } from './numbered.js';
import { isStill, type PointState, senseOf, setMirrored, setStress, workOf } from './point.js';

/** One side before it deteriorates. Slopes are the member's, as shares of its elastic one. */
interface VirginSide {
  readonly My: number;
  /** The spring's. */
  readonly yieldStrain: number;
  readonly hardening: number;
  readonly intercept: number;
  readonly falling: number;
  readonly residualRatio: number;
  readonly ultimate: number;
  readonly D: number;
}

export interface HingeConstants {
  /** The elastic stiffness of the member, and of the spring. */
  readonly K0: number;
  readonly K: number;
  readonly nFactor: number;
  readonly positive: VirginSide;
  readonly negative: VirginSide;
  readonly strengthMode: Decay;
  readonly capMode: Decay;
  readonly reloadingMode: Decay;
  readonly unloadingMode: Decay;
}

interface Side {
  /** The largest mirrored strain so far, which deterioration may have moved; 0 stands for the yield strain. */
  farthest: number;
  /** The shares left of the yield stress and the hardening slope, and of the falling line. */
  strength: number;
  cap: number;
}

export interface HingeState extends PointState {
  /** 0 until the first yield. */
  direction: number;
  failed: number;
  /** The work done so far, and since the last change of the stress's sign. */
  work: number;
  excursionWork: number;
  /** The shares that deterioration has left: of the spring's unloading slope, and of the member's. */
  unloading: number;
  memberUnloading: number;
  readonly positive: Side;
  readonly negative: Side;
  /** The backbone that was last worked out. No step reads it before it has written it. */
  readonly backbone: CappedBackbone;
}

export function deriveHinge(given: Numbered): HingeConstants {
  const { K0, nFactor } = given;
  demand(K0 > 0 && nFactor >= 0, 'K0 must be positive, and nFactor not negative');
  demand(given.My_Plus > 0 && given.My_Neg < 0, 'My_Plus must be positive and My_Neg negative');
  const K = K0 * (1 + nFactor);
  const [positive, negative] = ['Plus', 'Neg'].map((name) => {
    const [My, plastic, postCap, ultimate] = ['My', 'theta_p', 'theta_pc', 'theta_u'].map((key) =>
      Math.abs(given[`${key}_${name}`]),
    );
    demand(postCap > 0, `theta_pc_${name} must not be zero`);
    const hardening = given[`as_${name}`];
    const capStress = My + springRatio(hardening, nFactor) * K * plastic;
    const falling = -capStress / (postCap * K0);
    const intercept = capStress - springRatio(falling, nFactor) * (K * plastic + My);
    const residualRatio = name === 'Plus' ? given.Res_Pos : given.Res_Neg;
    return { My, yieldStrain: My / K, hardening, intercept, falling, residualRatio, ultimate, D: given[`D_${name}`] };
  });
  // Unloading deteriorates at twice as many occasions as strength, so it has twice the capacity.
  const [strengthMode, capMode, reloadingMode, unloadingMode] = ['S', 'C', 'A', 'K'].map((name) => ({
    capacity: (name === 'K' ? 2 : 1) * given[`Lamda_${name}`] * given.My_Plus,
    exponent: given[`c_${name}`],
  }));
  return { K0, K, nFactor, positive, negative, strengthMode, capMode, reloadingMode, unloadingMode };
}

export function startHinge(_c: HingeConstants, s: HingeState): void {
  s.unloading = s.memberUnloading = 1;
  for (const side of [s.positive, s.negative]) side.strength = side.cap = 1;
}

/**
 * A step of any of these laws. `reverse` is called when the direction turns after the first yield. `load` finds the stress
 * at a mirrored strain, given the mirrored stress of an elastic step. `cross` is called when the stress has changed sign,
 * from `before`, after the side behind has yielded.
 */
export function advanceHinge<C extends HingeConstants, S extends HingeState>(
  reverse: (c: C, s: S, sense: number, strain: number) => void,
  load: (c: C, s: S, sense: number, strain: number, elastic: number) => void,
  cross: (c: C, s: S, sense: number, before: number) => void,
  c: C,
  s: S,
  strain: number,
): void {
  const step = strain - s.strain;
  if (isStill(step)) return;
  const before = s.stress;
  const loaded = virginOf(c, senseOf(strain));
  if (s.direction === 0 && Math.abs(strain) < Math.min(loaded.yieldStrain, loaded.ultimate)) {
    setStress(s, c.K * strain, c.K);
  } else if (s.failed === 0) {
    const sense = senseOf(s.direction === 0 ? strain : step);
    if (s.direction === -sense) reverse(c, s, sense, sense * strain);
    s.direction = sense;
    load(c, s, sense, sense * strain, sense * (before + unloadingSlope(c, s) * step));
  }
  if (s.failed === 1) return setStress(s, 0, FLAT);
  s.work += workOf(s, before, step);
  s.excursionWork += workOf(s, before, step);
  if (s.direction === 0 || before * s.stress >= 0) return;
  const yieldStrain = (sideOf(s, before).strength * virginOf(c, before).My) / c.K;
  if (farthest(c, s, before) > yieldStrain * (1 + 1e-12)) cross(c, s, senseOf(step), before);
}

export function virginOf(c: HingeConstants, sense: number): VirginSide {
  return sense > 0 ? c.positive : c.negative;
}

export function sideOf(s: HingeState, sense: number): Side {
  return sense > 0 ? s.positive : s.negative;
}

export function farthest(c: HingeConstants, s: HingeState, sense: number): number {
  const strain = sideOf(s, sense).farthest;
  return strain !== 0 ? strain : virginOf(c, sense).yieldStrain;
}

export function unloadingSlope(c: HingeConstants, s: HingeState): number {
  return c.K * s.unloading;
}

/** Works out the present backbone of a side, the spring's or the member's. It lasts until the next call. */
export function backboneOf(c: HingeConstants, s: HingeState, sense: number, ofMember: boolean): CappedBackbone {
  const n = ofMember ? 0 : c.nFactor;
  const K = ofMember ? c.K0 : c.K;
  const virgin = virginOf(c, sense);
  const { strength, cap } = sideOf(s, sense);
  const { backbone } = s;
  backbone.Fy = strength * virgin.My;
  backbone.hardening = K * springRatio(strength * virgin.hardening, n);
  backbone.intercept = cap * virgin.intercept;
  placeCap(backbone, K, K * springRatio(virgin.falling, n), virgin.residualRatio, virgin.My);
  return backbone;
}

/** Whether the work, less some `stored` energy, has used up a mode's capacity. */
export function isSpent(s: HingeState, { capacity }: Decay, stored: number): boolean {
  return capacity !== 0 && s.work - stored >= capacity;
}

/**
 * The share that a mode takes for the present excursion, leaving out `stored` energy. Summing by steps can leave an
 * elastic excursion with slightly negative work, so a fractional power is continued as an odd function.
 */
export function hingeLoss(s: HingeState, mode: Decay, stored: number): number {
  const { capacity, exponent } = mode;
  if (capacity === 0) return 0;
  if (isSpent(s, mode, stored)) return 1;
  const ratio = (s.excursionWork - stored) / (capacity - (s.work - stored));
  return Math.min(1, ratio >= 0 || exponent === Math.floor(exponent) ? ratio ** exponent : -((-ratio) ** exponent));
}

/** The energy that unloading would return. */
export function storedEnergy(c: HingeConstants, s: HingeState): number {
  return (0.5 * (s.stress * s.stress)) / unloadingSlope(c, s);
}

export function softenUnloading(c: HingeConstants, s: HingeState): void {
  s.memberUnloading *= 1 - hingeLoss(s, c.unloadingMode, storedEnergy(c, s));
  s.unloading = springRatio(s.memberUnloading, c.nFactor);
}

/** Ends an excursion, with the shares that the side ahead loses of its strength and of its falling line. */
export function weaken(c: HingeConstants, s: HingeState, sense: number, strength: number, cap: number): void {
  const { D } = virginOf(c, sense);
  const side = sideOf(s, sense);
  side.strength *= 1 - D * strength;
  side.cap *= 1 - D * cap;
  s.excursionWork = 0;
}

/** Takes the lower of the elastic stress and a bound with its slope, both mirrored. */
export function setBounded(c: HingeConstants, s: HingeState, sense: number, elastic: number, bound: Pair): void {
  if (elastic < first(bound)) setStress(s, sense * elastic, unloadingSlope(c, s));
  else setMirrored(s, sense, bound);
}
