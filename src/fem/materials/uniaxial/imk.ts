// What the Ibarra-Medina-Krawinkler laws share, in Lignos and Krawinkler's form: a backbone that hardens to a cap and then
// falls to a residual strength, and deterioration by Rahnama and Krawinkler's energy rule. See docs/methods/deterioration.md.
import { demand } from '../../../base/errors.js';
import type { Numbered } from './numbered.js';
import { isStill, type PointState, senseOf, setStress, workOf } from './point.js';

/** The virgin backbone of one side, mirrored. */
export interface VirginBackbone {
  readonly Fy: number;
  readonly hardening: number;
  readonly capStrain: number;
  readonly capStress: number;
  /** The slope past the cap, which is negative. */
  readonly softening: number;
  readonly residual: number;
  readonly ultimate: number;
  /** The share of cyclic deterioration that this side suffers. */
  readonly D: number;
}

/** The present backbone of one side, as shares of the virgin one. */
export interface BackboneShares {
  Fy: number;
  hardening: number;
  capStrain: number;
  capStress: number;
  softening: number;
}

/** One kind of cyclic deterioration: its energy capacity, 0 for none, and its exponent. */
export interface Decay {
  readonly capacity: number;
  readonly exponent: number;
}

export interface ImkConstants {
  readonly Ke: number;
  readonly positive: VirginBackbone;
  readonly negative: VirginBackbone;
  readonly strengthMode: Decay;
  readonly capMode: Decay;
  readonly reloadingMode: Decay;
  readonly unloadingMode: Decay;
}

export interface ImkState extends PointState {
  failed: number;
  /** The work done so far, and that done before the present excursion. */
  work: number;
  earlierWork: number;
  /** The unloading slope, as a share of Ke. */
  unloading: number;
  readonly positive: BackboneShares;
  readonly negative: BackboneShares;
}

/** The tangent of a plateau, in any units, as in OpenSees. */
const FLAT = 1e-6;

export function deriveImk(given: Numbered): ImkConstants {
  const { Ke } = given;
  demand(Ke > 0, 'Ke must be positive');
  const [positive, negative] = ['pos', 'neg'].map((name) => {
    const [Fy, dp, dpc, ultimate] = ['Fy', 'dp', 'dpc', 'du'].map((key) => Math.abs(given[`${key}_${name}`]));
    demand(Fy > 0 && dp > 0 && dpc > 0, `Fy_${name}, dp_${name} and dpc_${name} must not be zero`);
    const [capStress, residual, D] = [given[`FmaxFy_${name}`] * Fy, given[`FresFy_${name}`] * Fy, given[`D_${name}`]];
    const [hardening, softening] = [(capStress - Fy) / dp, -capStress / dpc];
    return { Fy, hardening, capStrain: Fy / Ke + dp, capStress, softening, residual, ultimate, D };
  });
  const [strengthMode, capMode, reloadingMode, unloadingMode] = ['S', 'C', 'A', 'K'].map((name) => ({
    capacity: (given[`Lamda_${name}`] ?? 0) * positive.Fy,
    exponent: given[`c_${name}`] ?? 1,
  }));
  return { Ke, positive, negative, strengthMode, capMode, reloadingMode, unloadingMode };
}

export function startImk(_c: ImkConstants, s: ImkState): void {
  s.unloading = 1;
  for (const side of [s.positive, s.negative])
    side.Fy = side.hardening = side.capStrain = side.capStress = side.softening = 1;
}

/** `stressAfter` gives the stress at the end of a step. As in OpenSees, the tangent is the secant over the step. */
export function advanceImk<C extends ImkConstants, S extends ImkState>(
  stressAfter: (c: C, s: S, strain: number, sense: number) => number,
  c: C,
  s: S,
  strain: number,
): void {
  const step = strain - s.strain;
  if (isStill(step)) return;
  if (s.failed === 1) return setStress(s, 0, FLAT);
  const before = s.stress;
  const reached = stressAfter(c, s, strain, senseOf(step));
  s.stress = s.failed === 1 ? 0 : reached;
  const secant = (s.stress - before) / step;
  s.tangent = Math.abs(secant) > 0 ? secant : FLAT;
  s.work += workOf(s, before, step);
}

export function virginBackbone(c: ImkConstants, sense: number): VirginBackbone {
  return sense > 0 ? c.positive : c.negative;
}

export function sharesOf(s: ImkState, sense: number): BackboneShares {
  return sense > 0 ? s.positive : s.negative;
}

/** A value as a share of the virgin one, which if zero stays so. */
export function shareOf(value: number, virgin: number): number {
  return virgin === 0 ? 1 : value / virgin;
}

export function imkUnloading(c: ImkConstants, s: ImkState): number {
  return c.Ke * s.unloading;
}

export function yieldStress(c: ImkConstants, s: ImkState, sense: number): number {
  return sharesOf(s, sense).Fy * virginBackbone(c, sense).Fy;
}

export function capStrain(c: ImkConstants, s: ImkState, sense: number): number {
  return sharesOf(s, sense).capStrain * virginBackbone(c, sense).capStrain;
}

/** The hardening or the falling line, whichever holds at a mirrored strain. */
export function onImkBackbone(c: ImkConstants, s: ImkState, sense: number, strain: number): number {
  const beyond = strain - capStrain(c, s, sense);
  if (!(beyond < 0)) return onFallingLine(c, s, sense, strain);
  const virgin = virginBackbone(c, sense);
  const shares = sharesOf(s, sense);
  return shares.capStress * virgin.capStress + beyond * (shares.hardening * virgin.hardening);
}

export function onFallingLine(c: ImkConstants, s: ImkState, sense: number, strain: number): number {
  const virgin = virginBackbone(c, sense);
  const shares = sharesOf(s, sense);
  return (
    shares.capStress * virgin.capStress + (strain - capStrain(c, s, sense)) * (shares.softening * virgin.softening)
  );
}

/** Whether a step leads away from the loaded side. */
export function unloads(s: PointState, sense: number): boolean {
  return s.stress === 0 ? sense * s.strain <= 0 : sense * s.stress < 0;
}

/** The share that a mode takes for the present excursion, leaving out `stored` energy. More than all is failure. */
export function imkLoss(s: ImkState, { capacity, exponent }: Decay, stored: number): number {
  const dissipated = s.work - stored;
  const ratio = (dissipated - s.earlierWork) / (capacity - dissipated);
  const loss = capacity > 0 && ratio > 0 ? ratio ** exponent : 0;
  if (loss > 1) s.failed = 1;
  return Math.min(loss, 1);
}

export function softenImk(c: ImkConstants, s: ImkState): void {
  s.unloading *= 1 - imkLoss(s, c.unloadingMode, (0.5 * (s.stress * s.stress)) / imkUnloading(c, s));
}

/**
 * Ends an excursion: the yield stress, the hardening slope and the falling line of the side ahead all shrink. With
 * `flattens`, that line also turns level as the yield stress nears the residual strength.
 */
export function weakenImk(c: ImkConstants, s: ImkState, sense: number, flattens: boolean): void {
  const virgin = virginBackbone(c, sense);
  const shares = sharesOf(s, sense);
  const strength = 1 - virgin.D * imkLoss(s, c.strengthMode, 0);
  const falling = onFallingLine(c, s, sense, 0) * (1 - virgin.D * imkLoss(s, c.capMode, 0));
  s.earlierWork = s.work;
  shares.Fy *= strength;
  shares.hardening *= strength;
  const Fy = shares.Fy * virgin.Fy;
  const hardening = shares.hardening * virgin.hardening;
  let softening = virgin.softening;
  if (flattens) softening *= Fy <= virgin.residual ? 0 : (Fy - virgin.residual) / (virgin.Fy - virgin.residual);
  const rising = Fy * (1 - hardening / c.Ke);
  const cap = hardening <= softening ? 0 : (falling - rising) / (hardening - softening);
  shares.softening = shareOf(softening, virgin.softening);
  shares.capStrain = shareOf(cap, virgin.capStrain);
  shares.capStress = shareOf(rising + hardening * cap, virgin.capStress);
}
