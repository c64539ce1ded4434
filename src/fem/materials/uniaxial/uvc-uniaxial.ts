import { demand } from '../../../base/errors.js';
import { first, type int, type Pair, pair, type Reals } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { listOf, type Numbered } from './numbered.js';
import { isStill, type PointState, senseOf } from './point.js';
import { solveRising } from './rising-root.js';

interface Constants {
  readonly E: number;
  readonly fy: number;
  readonly QInf: number;
  readonly b: number;
  readonly DInf: number;
  readonly a: number;
  readonly C: readonly number[];
  readonly gamma: readonly number[];
}

interface State extends PointState {
  /** p, the sum of the sizes of the plastic strain's increments. */
  accumulated: number;
  readonly backstresses: Reals;
}

function derive(given: Numbered): Constants {
  const { E, fy, QInf, b, DInf, a } = given;
  demand(E > 0 && fy > 0, 'E and fy must be positive');
  return { E, fy, QInf, b, DInf, a, C: listOf(given, 'C'), gamma: listOf(given, 'gamma') };
}

/** A backstress after some flow, mirrored to the sense of flow. */
function backstress(c: Constants, s: State, k: int, sense: number, flow: number): number {
  const gamma = c.gamma[k];
  const before = sense * s.backstresses[k];
  return before + (c.C[k] - gamma * before) * (gamma === 0 ? flow : -Math.expm1(-gamma * flow) / gamma);
}

/** How far the elastic trial stress comes to lie within the yield surface after some flow. It also writes the tangent. */
function margin(c: Constants, s: State, sense: number, flow: number): Pair {
  const { E, fy, QInf, b, DInf, a } = c;
  const toHarden = QInf * Math.exp(-b * (s.accumulated + flow));
  const toSoften = DInf * Math.exp(-a * (s.accumulated + flow));
  let within = fy + (QInf - toHarden) - (DInf - toSoften) + E * flow - sense * s.stress;
  let slope = E + b * toHarden - a * toSoften;
  for (let k = 0; k < c.C.length; k++) {
    const back = backstress(c, s, k, sense, flow);
    within += back;
    slope += c.C[k] - c.gamma[k] * back;
  }
  s.tangent = E * (1 - E / slope);
  return pair(within, slope);
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  const sense = senseOf(step);
  if (!isStill(step)) s.stress += c.E * step;
  if (isStill(step) || first(margin(c, s, sense, 0)) >= 0) {
    s.tangent = c.E;
    return;
  }
  const flow = solveRising(margin, c, s, sense, 0, Math.abs(step) + Math.abs(s.stress) / c.E);
  for (let k = 0; k < c.C.length; k++) s.backstresses[k] = sense * backstress(c, s, k, sense, flow);
  s.accumulated += flow;
  s.stress -= sense * c.E * flow;
}

/**
 * Hartloper, de Castro e Sousa and Lignos's updated Voce-Chaboche plasticity. The yield stress is
 * fy + QInf (1 - e^(-b p)) - DInf (1 - e^(-a p)), and backstress k tends to Ck / gammak. A step's unknown is the gain in p.
 */
export const UvcUniaxial = defineLaw('UVCuniaxial', {
  derive,
  initialTangent: (c) => c.E,
  listLength: (given) => listOf(given, 'C').length,
  advance,
});
