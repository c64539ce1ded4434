import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface Steel01Constants {
  Fy: number;
  E0: number;
  b: number;
  /** The compression bound grows by a1 times its first size after a strain amplitude of a2 yield strains. */
  a1: number;
  a2: number;
  /** As a1 and a2, for tension. */
  a3: number;
  a4: number;
}

interface Constants {
  readonly Fy: number;
  readonly E0: number;
  /** The slope of the bounding lines, and where the upper one first meets the axis of stress. */
  readonly hardening: number;
  readonly intercept: number;
  readonly a1: number;
  readonly a2: number;
  readonly a3: number;
  readonly a4: number;
}

interface State extends PointState {
  /** The sign of the last strain increment. */
  direction: number;
  /** The extreme strains at which the direction turned. */
  lowestTurn: number;
  highestTurn: number;
  /** How far each bound has grown, as a fraction of its first size. */
  tensionGrowth: number;
  compressionGrowth: number;
}

function derive({ Fy, E0, b, a1, a2, a3, a4 }: Steel01Constants): Constants {
  demand(Fy > 0 && E0 > 0, 'Fy and E0 must be positive');
  demand((a1 === 0 || a2 > 0) && (a3 === 0 || a4 > 0), 'a2 and a4 must be positive');
  return { Fy, E0, hardening: b * E0, intercept: Fy * (1 - b), a1, a2, a3, a4 };
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  const moves = Math.abs(step) > Number.EPSILON;
  const elastic = s.stress + c.E0 * step;
  const upper = c.hardening * strain + c.intercept * (1 + s.tensionGrowth);
  const lower = c.hardening * strain - c.intercept * (1 + s.compressionGrowth);
  const capped = elastic > upper ? upper : elastic;
  s.stress = capped < lower ? lower : capped;
  s.tangent = elastic > upper || capped < lower ? c.hardening : moves ? c.E0 : s.tangent;
  if (moves && (c.a1 !== 0 || c.a3 !== 0)) growBounds(c, s, step);
}

/** A grown bound takes effect from the step after the reversal. */
function growBounds(c: Constants, s: State, step: number): void {
  const reverses = step * s.direction < 0;
  s.direction = Math.sign(step);
  if (!reverses) return;
  if (step < 0) s.highestTurn = Math.max(s.strain, s.highestTurn);
  else s.lowestTurn = Math.min(s.strain, s.lowestTurn);
  const amplitude = ((s.highestTurn - s.lowestTurn) * c.E0) / (2 * c.Fy);
  if (step < 0 && c.a1 !== 0) s.compressionGrowth = c.a1 * (amplitude / c.a2) ** 0.8;
  if (step > 0 && c.a3 !== 0) s.tensionGrowth = c.a3 * (amplitude / c.a4) ** 0.8;
}

/**
 * Bilinear steel: elastic between two bounding lines of slope b E0. With isotropic hardening, each reversal moves
 * the bound ahead outwards by a power 0.8 of the strain range so far (after Filippou, Popov and Bertero).
 */
export const Steel01 = defineLaw('Steel01', {
  derive,
  initialTangent: (c) => c.E0,
  advance,
  aliases: { fy: 'Fy', sigmaY: 'Fy', E: 'E0' },
  isCheap: true,
});
