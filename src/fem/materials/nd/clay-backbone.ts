import { demand } from '../../../base/errors.js';

export interface ClayConstants {
  rho: number;
  /** The moduli at the reference pressure. */
  refShearModul: number;
  refBulkModul: number;
  cohesi: number;
  /** The octahedral shear strain at which the strength is reached. */
  peakShearStra: number;
  /** In degrees. */
  frictionAng: number;
  refPress: number;
  /** The power of the confinement in the moduli. */
  pressDependCoe: number;
}

/** A count of surfaces on a hyperbola, or pairs of a shear strain and the secant modulus there over the initial one. */
export type ClayCurve = number | readonly (readonly [number, number])[];

/** The surfaces at the reference pressure. */
export interface ClayBackbone {
  /** Of the deviator's length, and its plastic moduli. */
  readonly radii: readonly number[];
  readonly moduli: readonly number[];
  /** The tension at which the strength vanishes; none if it does not depend on the pressure. */
  readonly apex: number | undefined;
}

/** Stands for a leg that is no softer than the elastic one. */
const RIGID = 1e30;

export function clayBackbone(constants: ClayConstants, curve: ClayCurve): ClayBackbone {
  const { rho, refShearModul: G, refBulkModul, cohesi, peakShearStra, frictionAng, refPress } = constants;
  demand(Math.min(G, refBulkModul, peakShearStra, refPress) > 0, 'moduli, peak strain and refPress must be positive');
  demand(Math.min(rho, cohesi, constants.pressDependCoe) >= 0, 'rho, cohesi and pressDependCoe must not be negative');
  demand(frictionAng >= 0 && frictionAng < 90, 'the friction angle must be from 0 to 90 degrees');
  demand(cohesi > 0 || frictionAng > 0, 'it needs cohesion or friction');
  const { points, apex, radiusPerStress } =
    typeof curve === 'number' ? hyperbola(constants, curve) : tabulated(constants, curve);
  const moduli = points.map(([strain, stress], m) => {
    if (m === points.length - 1) return 0;
    const slope = (points[m + 1][1] - stress) / (points[m + 1][0] - strain);
    demand(
      points[m + 1][0] > strain && slope > 0,
      `strain and stress must both rise after point ${m + 1} of the curve`,
    );
    return slope >= G ? RIGID : (2 * G * slope) / (G - slope);
  });
  return { radii: points.map(([, stress]) => radiusPerStress * stress), moduli, apex };
}

interface ShearCurve {
  readonly points: readonly (readonly number[])[];
  readonly apex: number | undefined;
  readonly radiusPerStress: number;
}

/** In octahedral stress and strain, at even steps of stress. */
function hyperbola(constants: ClayConstants, count: number): ShearCurve {
  const { refShearModul: G, cohesi, peakShearStra, frictionAng, refPress } = constants;
  const sine = Math.sin((frictionAng * Math.PI) / 180);
  const M = (6 * sine) / (3 - sine);
  const apex = M > 0 ? (3 * cohesi) / (Math.SQRT2 * M) : undefined;
  const strength = (Math.SQRT2 / 3) * (apex === undefined ? 2 * cohesi : M * (refPress + apex));
  demand(G * peakShearStra > strength, 'the peak shear strain is too small to reach the strength');
  const asymptote = 1 / (1 / strength - 1 / (G * peakShearStra));
  const points = Array.from({ length: count }, (_, m) => {
    const stress = (strength * (m + 1)) / count;
    return [stress / (G * (1 - stress / asymptote)), stress];
  });
  return { points, apex, radiusPerStress: Math.sqrt(3) };
}

/** In simple shear. The last point gives the strength; what the cohesion leaves of that is friction, if there is any. */
function tabulated(constants: ClayConstants, pairs: Exclude<ClayCurve, number>): ShearCurve {
  const { refShearModul: G, cohesi, frictionAng, refPress } = constants;
  demand(Math.min(...pairs.flat()) > 0, 'the strains and the ratios of the curve must be positive');
  const points = pairs.map(([strain, ratio]) => [strain, G * ratio * strain]);
  const M = frictionAng > 0 ? (Math.sqrt(3) * points[points.length - 1][1] - 2 * cohesi) / refPress : 0;
  demand(M <= 3, 'the last point of the curve needs a friction angle beyond 90 degrees');
  return { points, apex: M > 0 ? (2 * cohesi) / M : undefined, radiusPerStress: Math.SQRT2 };
}
