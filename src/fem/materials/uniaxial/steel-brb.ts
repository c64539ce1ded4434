import { demand } from '../../../base/errors.js';
import { type Pair, pair } from '../../../kernels/subset.js';
import type { Path, Response } from '../../component.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';
import { solveRising } from './rising-root.js';

/** For tension (T) and compression (C): the saturated yield stress, the knee's sharpness, hardening, and its pace. */
export type SteelBRBConstants = Record<
  'E' | 'sigmaY0' | `${'sigmaY' | 'alpha' | 'beta' | 'delta'}_${'T' | 'C'}`,
  number
>;

interface Side {
  readonly sense: number;
  readonly E: number;
  readonly sigmaY0: number;
  readonly sigmaY: number;
  readonly alpha: number;
  readonly beta: number;
  readonly delta: number;
}

interface Constants {
  readonly tension: Side;
  readonly compression: Side;
}

interface State extends PointState {
  plasticStrain: number;
  cumPlasticStrain: number;
  dissipatedEnergy: number;
}

function derive(given: SteelBRBConstants): Constants {
  const { E, sigmaY0, alpha_T, alpha_C, delta_T, delta_C } = given;
  demand(Math.min(E, sigmaY0, alpha_T, alpha_C, delta_T, delta_C) > 0, 'E, sigmaY0, alpha and delta must be positive');
  const [tension, compression] = (['T', 'C'] as const).map((letter) => {
    const [sigmaY, alpha, beta, delta] = (['sigmaY', 'alpha', 'beta', 'delta'] as const).map(
      (name) => given[`${name}_${letter}`],
    );
    return { sense: letter === 'T' ? 1 : -1, E, sigmaY0, sigmaY, alpha, beta, delta };
  });
  return { tension, compression };
}

/**
 * The residual of a gain of plastic strain, and its slope, once `s` holds the elastic trial stress. `loading` is the part
 * of the step over which the stress grows in size. It also writes the tangent.
 */
function residual(
  { sense, E, sigmaY0, sigmaY, alpha, beta, delta }: Side,
  s: State,
  loading: number,
  flow: number,
): Pair {
  const stiffness = E * (1 + beta);
  const toHarden = (sigmaY - sigmaY0) * Math.exp(-(s.cumPlasticStrain + flow) / delta);
  const relative = sense * s.stress - E * beta * sense * s.plasticStrain - stiffness * flow;
  const share = Math.abs(relative / (sigmaY - toHarden)) ** alpha;
  const byStress = relative === 0 ? 0 : (alpha * share * loading) / relative;
  const slope = 1 + byStress * stiffness + (alpha * share * loading * toHarden) / (delta * (sigmaY - toHarden));
  s.tangent = E * (1 - (share + byStress * E) / slope);
  return pair(flow - share * loading, slope);
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  const side = senseOf(step) > 0 ? c.tension : c.compression;
  const { sense, E } = side;
  if (isStill(step)) return setStress(s, s.stress, E);
  const from = Math.max(0, sense * s.stress);
  setStress(s, s.stress + E * step, E);
  const elastic = sense * s.stress;
  if (elastic <= 0) return;
  const hardening = E * side.beta;
  const back = hardening * sense * s.plasticStrain;
  const loading = (elastic - from) / E;
  const flow = solveRising(residual, side, s, loading, 0, loading);
  const stress = elastic - E * flow;
  s.plasticStrain += sense * flow;
  s.cumPlasticStrain += flow;
  s.dissipatedEnergy += (0.5 * (from + stress - hardening * flow) - back) * flow;
  s.stress = sense * stress;
}

/**
 * Zona and Dall'Asta's law for buckling-restrained braces: while the stress grows in size, the share of the strain
 * that is plastic is |(σ - beta E εp) / σy|^alpha. Unloading is elastic. A step's unknown is the plastic strain's gain.
 */
export class SteelBRB extends defineLaw('SteelBRB', { derive, initialTangent: (c) => c.tension.E, advance }) {
  override response(path: Path, point = 0): Response | undefined {
    const name = (['plasticStrain', 'cumPlasticStrain', 'dissipatedEnergy'] as const).find((one) => one === path[0]);
    return name ? this.stateResponse(name, point, (s) => s[name]) : super.response(path, point);
  }
}
