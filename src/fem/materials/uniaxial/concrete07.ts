// The rules are those of docs/methods/cyclic-laws.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair, second } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import {
  type Corner,
  isStill,
  NEARLY_FLAT,
  type PointState,
  senseOf,
  setCorner,
  setMirrored,
  setStress,
} from './point.js';
import { onTsaiEnvelope, type TsaiEnvelope, tsaiEnvelope } from './tsai-envelope.js';

export interface Concrete07Constants {
  /** The peak in compression, of either sign. */
  readonly fc: number;
  readonly ec: number;
  readonly Ec: number;
  /** The peak in tension. */
  readonly ft: number;
  readonly et: number;
  /** Where the envelopes turn straight, as multiples of the peak strains in tension and in compression. */
  readonly xp: number;
  readonly xn: number;
  readonly r: number;
}

interface Constants {
  readonly Ec: number;
  readonly tension: TsaiEnvelope;
  readonly compression: TsaiEnvelope;
}

/** The curve that a point is on, or that it will be on at the end of its chord. */
const enum Curve {
  Envelope,
  /** From a peak to no stress. */
  Unloading,
  /** From there to the other peak. In tension, once cracked through, it is the axis of strain. */
  Reloading,
  /** From the axis of strain to the peak in compression. */
  Closing,
}

interface State extends PointState {
  sense: number;
  /** 1 once the strain has passed the end of the envelope in tension, and 1 while on the axis of strain or its chords. */
  cracked: number;
  open: number;
  curve: number;
  /** 1 while on a straight line that leads to the curve. */
  onChord: number;
  readonly chordStart: Corner;
  readonly chordEnd: Corner;
  readonly tensilePeak: Corner;
  readonly compressivePeak: Corner;
  /** Where the crack began to close, and the point at which it last stopped closing. */
  closingStrain: number;
  readonly closedTo: Corner;
}

/** The peaks that stand in for one in compression that there has not been: a strain, and a share of ec if cracked. */
const FIRST_STRAIN = -2e-5;
const FIRST_SHARE = 0.05;

function derive({ fc, ec, Ec, ft, et, xp, xn, r }: Concrete07Constants): Constants {
  demand(fc !== 0 && ec !== 0, 'fc and ec must not be zero');
  demand(Math.min(Ec, ft, et, r) > 0, 'Ec, ft, et and r must be positive');
  demand(xp > 1 && xn > 1, 'xp and xn must exceed 1');
  const tension = tsaiEnvelope(et, ft, Ec, r, xp);
  return { Ec, tension, compression: tsaiEnvelope(-Math.abs(ec), -Math.abs(fc), Ec, r, xn) };
}

function envelopeOf(c: Constants, sense: number): TsaiEnvelope {
  return sense > 0 ? c.tension : c.compression;
}

function peakOf(s: State, sense: number): Corner {
  return sense > 0 ? s.tensilePeak : s.compressivePeak;
}

function advance(c: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const sense = senseOf(strain - s.strain);
  const crushing = s.compressivePeak.strain;
  if (crushing < c.compression.endStrain) return setStress(s, 0, NEARLY_FLAT * c.Ec);
  if (s.tensilePeak.strain === 0) movePeak(c, s, 1, (crushing / c.compression.peakStrain) * c.tension.peakStrain);
  if (strain > c.tension.endStrain) s.cracked = 1;
  if (sense === -s.sense) reverse(c, s, sense);
  s.sense = sense;
  setMirrored(s, 1, follow(c, s, strain, sense));
  if (s.tangent === 0) s.tangent = NEARLY_FLAT * c.Ec;
}

function movePeak(c: Constants, s: State, sense: number, strain: number): Pair {
  const onEnvelope = onTsaiEnvelope(envelopeOf(c, sense), strain);
  setCorner(peakOf(s, sense), strain, first(onEnvelope));
  return onEnvelope;
}

/** Picks the curve, and the chord to it, that leave the last converged point in a new sense. */
function reverse(c: Constants, s: State, sense: number): void {
  const ahead = peakOf(s, sense);
  const isOnAxis = s.open === 1 && s.onChord === 0 && s.curve === Curve.Reloading;
  if (sense < 0 && ahead.strain === 0)
    movePeak(c, s, -1, isOnAxis ? FIRST_SHARE * c.compression.peakStrain : FIRST_STRAIN);
  if (s.open === 1) return reverseOpen(c, s, isOnAxis);
  if (s.curve === Curve.Reloading) {
    // The two senses' reloading curves correspond point by point, in proportion.
    const behind = peakOf(s, -sense).strain;
    const start = plasticStrain(c, s, -sense);
    const end = start + ((s.strain - behind) / (plasticStrain(c, s, sense) - behind)) * (ahead.strain - start);
    startChord(s, end, first(reloading(c, s, end, sense)));
  } else if (s.onChord === 1) {
    const { strain, stress } = s.chordStart;
    setCorner(s.chordStart, s.chordEnd.strain, s.chordEnd.stress);
    setCorner(s.chordEnd, strain, stress);
  } else if (s.curve === Curve.Unloading) startChord(s, ahead.strain, ahead.stress);
  else s.curve = Curve.Unloading;
}

function reverseOpen(c: Constants, s: State, isOnAxis: boolean): void {
  if (s.curve === Curve.Closing) {
    if (s.onChord === 0) setCorner(s.closedTo, s.strain, s.stress);
    startChord(s, s.strain - s.stress / unloadingSecant(c, s, -1), 0);
  } else if (isOnAxis) s.closingStrain = s.strain;
  else startChord(s, s.closedTo.strain, s.closedTo.stress);
  s.curve = s.curve === Curve.Closing ? Curve.Reloading : Curve.Closing;
}

function startChord(s: State, strain: number, stress: number): void {
  s.onChord = 1;
  setCorner(s.chordStart, s.strain, s.stress);
  setCorner(s.chordEnd, strain, stress);
}

/** Passes on from each chord and curve whose end the strain lies beyond, and returns the stress and the slope. */
function follow(c: Constants, s: State, strain: number, sense: number): Pair {
  const opens = sense > 0 && s.cracked === 1;
  if (!opens && sense * (strain - peakOf(s, sense).strain) >= 0) {
    s.curve = Curve.Envelope;
    s.onChord = s.open = 0;
    return movePeak(c, s, sense, strain);
  }
  const { chordStart, chordEnd } = s;
  if (s.onChord === 1 && sense * (strain - chordEnd.strain) < 0) {
    const slope = (chordEnd.stress - chordStart.stress) / (chordEnd.strain - chordStart.strain);
    return pair(chordStart.stress + slope * (strain - chordStart.strain), slope);
  }
  const mayUnload = s.curve !== Curve.Reloading || (s.open === 0 && s.onChord === 0);
  s.onChord = 0;
  if (s.curve === Curve.Closing) return closing(c, s, strain);
  if (mayUnload && sense * (strain - plasticStrain(c, s, -sense)) <= 0) {
    s.curve = Curve.Unloading;
    return unloading(c, s, strain, -sense);
  }
  s.curve = Curve.Reloading;
  s.open = opens ? 1 : 0;
  return opens ? pair(0, 0) : reloading(c, s, strain, sense);
}

function unloading(c: Constants, s: State, strain: number, side: number): Pair {
  const peak = peakOf(s, side);
  const end = pair(plasticStrain(c, s, side), 0);
  return transition(strain, pair(peak.strain, peak.stress), c.Ec, end, plasticModulus(c, s, side));
}

function reloading(c: Constants, s: State, strain: number, sense: number): Pair {
  const peak = peakOf(s, sense);
  const start = pair(plasticStrain(c, s, -sense), 0);
  const arrival = peak.stress / (peak.strain - plasticStrain(c, s, sense));
  return transition(strain, start, plasticModulus(c, s, -sense), pair(peak.strain, peak.stress), arrival);
}

/** A power law from no stress and no slope to the peak in compression. */
function closing(c: Constants, s: State, strain: number): Pair {
  const { closingStrain: start, compressivePeak: peak } = s;
  const chord = peak.stress / (peak.strain - start);
  const arrival = unloadingSecant(c, s, -1);
  const power = Math.abs(arrival / chord - 1);
  if (power > 100) return transition(strain, pair(start, 0), chord / 4, pair(peak.strain, peak.stress), arrival);
  const share = ((strain - start) / (peak.strain - start)) ** power;
  return pair(chord * share * (strain - start), (power + 1) * chord * share);
}

function unloadingSecant(c: Constants, s: State, side: number): number {
  const { peakStrain } = envelopeOf(c, side);
  const peak = peakOf(s, side);
  const focus = side > 0 ? 0.67 : 0.57;
  return (peak.stress + focus * c.Ec * peakStrain) / (peak.strain + focus * peakStrain);
}

function plasticStrain(c: Constants, s: State, side: number): number {
  const peak = peakOf(s, side);
  const plastic = peak.strain - peak.stress / unloadingSecant(c, s, side);
  return side > 0 ? Math.max(plastic, 0) : plastic;
}

/** The slope at the plastic strain. */
function plasticModulus(c: Constants, s: State, side: number): number {
  const x = peakOf(s, side).strain / envelopeOf(c, side).peakStrain;
  return c.Ec * (side > 0 ? 1 / (x ** 1.1 + 1) : 0.1 * Math.exp(-2 * x));
}

/** Three legs between two points with given slopes: along each tangent halfway to where they meet, and across. */
function transition(strain: number, start: Pair, k1: number, end: Pair, k2: number): Pair {
  const span = first(end) - first(start);
  const travel = strain - first(start);
  const chord = (second(end) - second(start)) / span;
  const meeting = (chord - k2) / (k1 - k2);
  if (!(meeting < 1 && Number.isFinite(meeting))) {
    const slope = span === 0 ? k1 : Math.abs(chord);
    return pair(second(start) + slope * travel, slope);
  }
  if (travel / span <= meeting / 2) return pair(second(start) + k1 * travel, k1);
  if (travel / span > (1 + meeting) / 2) return pair(second(end) + k2 * (strain - first(end)), k2);
  // The middle leg joins the midpoints of two sides of a triangle, so it is parallel to the chord.
  return pair(second(start) + chord * travel + ((k1 - chord) * meeting * span) / 2, chord);
}

/** Chang and Mander's concrete, as Waugh simplified it: Tsai's envelopes, with trilinear paths between them. */
export const Concrete07 = defineLaw('Concrete07', { derive, initialTangent: (c) => c.Ec, advance });
