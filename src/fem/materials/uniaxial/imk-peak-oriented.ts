// The rules of reloading, and the names of its points, are those of docs/methods/deterioration.md.
import {
  advanceImk,
  capStrain,
  deriveImk,
  type ImkConstants,
  type ImkState,
  imkLoss,
  onImkBackbone,
  softenImk,
  startImk,
  imkUnloading,
  unloads,
  virginBackbone,
  weakenImk,
  yieldStress,
} from './imk.js';
import { defineLaw } from './law.js';
import type { Numbered } from './numbered.js';
import { type Corner, senseOf, setCorner } from './point.js';

interface Constants extends ImkConstants {
  readonly pinches: boolean;
  readonly kappaF: number;
  readonly kappaD: number;
}

/** The straight line that a point is on, in the order in which it passes them. */
const enum Leg {
  Virgin,
  Unloading,
  ToPinch,
  ToLastTurn,
  ToPeak,
  Backbone,
}

/** Mirrored. Both are 0 until the side is first loaded. */
interface Side {
  readonly lastTurn: Corner;
  readonly peak: Corner;
}

interface State extends ImkState {
  leg: number;
  /** The sense of the stress on that leg, and its slope. */
  sense: number;
  slope: number;
  /** Mirrored to that sense. */
  readonly pinch: Corner;
  readonly positivePoints: Side;
  readonly negativePoints: Side;
}

function derive(given: Numbered): Constants {
  const { kappaF = 1, kappaD = 1 } = given;
  return { ...deriveImk(given), pinches: 'kappaF' in given, kappaF, kappaD };
}

function loadedSide(s: State): Side {
  return s.sense > 0 ? s.positivePoints : s.negativePoints;
}

function slopeTo(corner: Corner, strain: number, stress: number): number {
  return corner.strain === strain ? 0 : (corner.stress - stress) / (corner.strain - strain);
}

function startLeg(s: State, leg: Leg, slope: number): void {
  s.leg = leg;
  s.slope = slope;
}

/** The pinch stays where it is when the sense changes. */
function setSense(s: State, sense: number): void {
  if (sense !== s.sense) setCorner(s.pinch, -s.pinch.strain, -s.pinch.stress);
  s.sense = sense;
}

function stressAfter(c: Constants, s: State, strain: number, sense: number): number {
  if (s.leg > Leg.Unloading && unloads(s, sense)) startUnloading(c, s, -sense);
  const elastic = s.leg === Leg.Virgin ? c.Ke * strain : s.stress + imkUnloading(c, s) * (strain - s.strain);
  if (s.leg === Leg.Virgin) {
    s.sense = senseOf(strain);
    if (Math.abs(elastic) > yieldStress(c, s, strain)) s.leg = Leg.Backbone;
  } else if (s.leg === Leg.Unloading) {
    if (s.stress * elastic <= 0) startReloading(c, s, sense);
    else if (s.sense * strain > loadedSide(s).lastTurn.strain) passLastTurn(s);
  }
  if (sense * strain >= virginBackbone(c, sense).ultimate) s.failed = 1;
  return s.leg <= Leg.Unloading ? elastic : s.sense * onLegs(c, s, s.sense * strain);
}

function startUnloading(c: Constants, s: State, loaded: number): void {
  s.leg = Leg.Unloading;
  setSense(s, loaded);
  const { lastTurn, peak } = loadedSide(s);
  setCorner(lastTurn, loaded * s.strain, loaded * s.stress);
  if (lastTurn.strain > peak.strain) setCorner(peak, lastTurn.strain, lastTurn.stress);
  softenImk(c, s);
}

/** The stress changes sign, and the side ahead deteriorates. */
function startReloading(c: Constants, s: State, sense: number): void {
  const { D, residual } = virginBackbone(c, sense);
  setSense(s, sense);
  const { lastTurn, peak } = loadedSide(s);
  if (peak.strain === 0) {
    const Fy = yieldStress(c, s, sense);
    setCorner(lastTurn, Fy / c.Ke, Fy);
    setCorner(peak, Fy / c.Ke, Fy);
  }
  peak.strain *= 1 + D * imkLoss(s, c.reloadingMode, 0);
  weakenImk(c, s, sense, false);
  const elastic = c.Ke * peak.strain;
  peak.stress = Math.max(
    residual,
    elastic < yieldStress(c, s, sense) ? elastic : onImkBackbone(c, s, sense, peak.strain),
  );
  if (peak.stress === 0) s.failed = 1;

  const release = sense * (s.strain - s.stress / imkUnloading(c, s));
  if (!c.pinches) return headOn(s, release, 0);
  const pinch = (1 - c.kappaD) * (peak.strain - peak.stress / imkUnloading(c, s));
  const slope = (c.kappaF * peak.stress) / (peak.strain - release);
  setCorner(s.pinch, pinch, slope * (pinch - release));
  if (release < pinch) startLeg(s, Leg.ToPinch, slope);
  else headOn(s, release, 0);
}

/** Reloading passes the point from which it had unloaded. */
function passLastTurn(s: State): void {
  const { lastTurn, peak } = loadedSide(s);
  const { strain, stress } = s.pinch;
  const toPeak = slopeTo(peak, lastTurn.strain, lastTurn.stress);
  const toPinch = slopeTo(lastTurn, strain, stress);
  const isBetween =
    lastTurn.strain < strain && strain < peak.strain && lastTurn.stress < stress && stress < peak.stress;
  if (isBetween && toPinch < toPeak) startLeg(s, Leg.ToPinch, toPinch);
  else startLeg(s, Leg.ToPeak, toPeak);
}

/** From a point, heads for the last turn if that is the steeper way, and else for the peak. */
function headOn(s: State, strain: number, stress: number): void {
  const { lastTurn, peak } = loadedSide(s);
  const toLastTurn = slopeTo(lastTurn, strain, stress);
  const toPeak = slopeTo(peak, strain, stress);
  const isBetween = strain < lastTurn.strain && stress < lastTurn.stress && lastTurn.stress < peak.stress;
  if (isBetween && toLastTurn > toPeak) startLeg(s, Leg.ToLastTurn, toLastTurn);
  else startLeg(s, Leg.ToPeak, toPeak);
}

/** The mirrored stress, after passing on from every leg whose end the mirrored strain lies beyond. */
function onLegs(c: Constants, s: State, strain: number): number {
  const { sense, pinch } = s;
  const { lastTurn, peak } = loadedSide(s);
  if (s.leg === Leg.ToPinch && strain > pinch.strain) headOn(s, pinch.strain, pinch.stress);
  if (s.leg === Leg.ToLastTurn && strain > lastTurn.strain) {
    startLeg(s, Leg.ToPeak, slopeTo(peak, lastTurn.strain, lastTurn.stress));
  }
  if (s.leg === Leg.ToPeak && strain > peak.strain) s.leg = Leg.Backbone;
  if (s.leg !== Leg.Backbone) {
    const end = s.leg === Leg.ToPinch ? pinch : s.leg === Leg.ToLastTurn ? lastTurn : peak;
    return end.stress + s.slope * (strain - end.strain);
  }
  const { residual } = virginBackbone(c, sense);
  const stress = onImkBackbone(c, s, sense, strain);
  if (!(stress < residual) || strain <= capStrain(c, s, sense)) return stress;
  if (residual <= 0) s.failed = 1;
  return residual;
}

function advance(c: Constants, s: State, strain: number): void {
  advanceImk(stressAfter, c, s, strain);
}

/** The Ibarra-Medina-Krawinkler law with peak-oriented hysteresis. Given `kappaF` and `kappaD`, reloading is pinched. */
export const ImkPeakOriented = defineLaw('IMKPeakOriented', {
  derive,
  initialTangent: (c) => c.Ke,
  start: startImk,
  advance,
});
