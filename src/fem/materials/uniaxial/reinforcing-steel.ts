import { demand } from '../../../base/errors.js';
import { first } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { isStill, senseOf, setStress } from './point.js';
import { type RebarBackbone, shapeBackbone } from './rebar-backbone.js';
import { onBranch } from './rebar-branch.js';
import { dhakalMaekawa, gomesAppleton } from './rebar-buckling.js';
import {
  advanceCycles,
  rebarBackbone,
  type CyclicConstants,
  type CyclicRules,
  type CyclicState,
  presentBranch,
} from './rebar-cycles.js';

export interface ReinforcingSteelConstants extends CyclicConstants {
  /** The damage law's constant for the loss of strength; 0 for none. */
  readonly Cd: number;
  /** The bar's free length over its diameter, if it can buckle. */
  readonly lsr?: number;
  /** Gomes and Appleton's buckling: the share of the stress that it spares, and its pivot as a share of the strength. */
  readonly r?: number;
  readonly gamma?: number;
  /** Dhakal and Maekawa's buckling: the factor on its mean stress. */
  readonly alphaDM?: number;
}

interface Constants extends CyclicRules {
  /** The share of the strength that each unit of damage takes. */
  readonly lossRate: number;
  /** 0 for a bar that does not buckle. */
  readonly lsr: number;
  readonly r: number;
  readonly gamma: number;
  readonly alphaDM: number;
  readonly bucklesAsDhakal: boolean;
}

interface State extends CyclicState {
  broken: number;
  /** For a buckled bar in tension: the stress at which it began to straighten, and that at which it is straight. */
  bentStress: number;
  straightStress: number;
}

function derive(given: ReinforcingSteelConstants): Constants {
  const { fy, fu, Es, esh, eult, limit, Cf, Cd, alpha, lsr = 0, r = 1, gamma = 0, alphaDM } = given;
  demand(fy > 0 && Es > 0 && fu > fy, 'fy and Es must be positive, and fu must exceed fy');
  demand(fy / Es < esh && esh < eult, 'esh must lie between the yield strain and eult');
  demand(limit > 0, 'the limit of -IsoHard must be positive');
  const virgin = {} as RebarBackbone;
  shapeBackbone(virgin, given, 1);
  demand(
    virgin.hardeningSlope > 0 && virgin.strength > virgin.hardeningStress,
    'fu and Esh are too small for a hardening curve',
  );
  const lossRate = Cd === 0 ? 0 : (Cf / Cd) ** (1 / alpha);
  return { ...given, virgin, lossRate, lsr, r, gamma, alphaDM: alphaDM ?? 0, bucklesAsDhakal: alphaDM !== undefined };
}

function advance(c: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const natural = Math.log1p(strain);
  let slope = s.broken === 1 ? 0 : advanceCycles(c, s, natural, senseOf(strain - s.strain));
  // Past a damage of 1 the remaining strength is lost within another 0.04.
  const left = s.damage === 0 ? 1 : 1 - s.damage * c.lossRate - Math.max(0, s.damage - 1) / 0.04;
  if (left < 0) s.broken = 1;
  if (s.broken === 1) return setStress(s, 0, 1e-6 * c.Es);

  let { stress } = s.natural;
  if (c.lsr !== 0) {
    const h = 1e-8;
    noteStraightening(c, s);
    slope = (buckled(c, s, natural + h, stress + h * slope) - buckled(c, s, natural - h, stress - h * slope)) / (2 * h);
    stress = buckled(c, s, natural, stress);
  }
  setStress(s, (left * stress) / (1 + strain), (left * (slope - stress)) / (1 + strain) ** 2);
}

/** The natural strain below which the bar is shortened. */
function straightStrain(c: Constants, s: State): number {
  const { strength, modulus } = rebarBackbone(c, s);
  return s.tension.reach - strength / modulus;
}

function noteStraightening(c: Constants, s: State): void {
  if (s.sense < 0 || s.level === 0) return;
  s.bentStress = presentBranch(s).start.stress;
  if (s.level <= 2) s.straightStress = first(onBranch(presentBranch(s), straightStrain(c, s) - c.virgin.yieldStrain));
}

function buckled(c: Constants, s: State, natural: number, stress: number): number {
  const { lsr, r, gamma, alphaDM } = c;
  const { bentStress: bent, straightStress: straight } = s;
  const backbone = rebarBackbone(c, s);
  const shortening = straightStrain(c, s) - natural;
  if (!c.bucklesAsDhakal) return gomesAppleton(stress, shortening, backbone.strength, lsr, r, gamma);
  if (shortening <= backbone.yieldStrain) return stress;
  if (s.sense < 0) return dhakalMaekawa(stress, shortening, backbone, lsr, alphaDM);
  if (straight === bent) return stress;
  const reduced = dhakalMaekawa(bent, shortening, backbone, lsr, alphaDM);
  return straight - ((straight - stress) * (straight - reduced)) / (straight - bent);
}

/** Mohle and Kunnath's reinforcing bar: Chang and Mander's cyclic rules, with optional buckling and fatigue. */
export const ReinforcingSteel = defineLaw('ReinforcingSteel', {
  derive,
  initialTangent: (c) => c.virgin.modulus,
  start: (_c, s) => void (s.sense = s.plateau = 1),
  advance,
  aliases: { Fy: 'fy', E: 'Es', fsu: 'fu', esu: 'eult' },
});
