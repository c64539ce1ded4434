import { demand } from '../../../base/errors.js';
import { summit } from '../../../numerics/golden-section.js';
import { rootBetween } from '../../../numerics/roots.js';
import type { SectionSpecimen } from './specimen.js';

export interface InteractionTest {
  /** The magnitude of the compression in the outermost fibre, of `material` if that is given. */
  readonly strain: number;
  readonly material?: number;
  /** The opposite fibre's tension stops at this strain. */
  readonly tension: number;
  readonly points: number;
  /** 1 for positive curvature, or −1. */
  readonly direction: number;
  /** Ratios of moment to compression at which the strength is wanted too. */
  readonly eccentricities: readonly number[];
}

export interface Strength {
  /** Compression is positive. */
  readonly axial: number;
  readonly moment: number;
}

export interface InteractionDiagram {
  readonly axial: readonly number[];
  readonly moments: readonly number[];
  /** The axial strengths, the second of them negative. */
  readonly compression: number;
  readonly tension: number;
  /** The point of greatest moment, and the moment without axial force. */
  readonly balanced: Strength;
  readonly bending: number;
  /** The a that best fits M = Mb·(1 − (|P − Pb|/D)^a), where D reaches from Pb to the axial strength on that side. */
  readonly exponent: number;
  readonly strengths: readonly Strength[];
}

const PROBE = 1e-12;

/** Every point is reached straight from the virgin state. */
export function interactionDiagram(specimen: SectionSpecimen, test: InteractionTest): InteractionDiagram {
  const { strain, tension, direction } = test;
  specimen.strainTo(0, direction * PROBE);
  const arms = (material?: number): number[] => specimen.fibers(material).map((fiber) => fiber.strain() / PROBE);
  const near = arms(test.material).reduce((least, arm) => Math.min(least, arm));
  const far = arms().reduce((most, arm) => Math.max(most, arm));
  demand(far > near, 'the section has no depth in that direction');

  // From t = 0 to 1 the far side's strain rises, slowly at first; from 1 to 2 the near side's follows it.
  const at = (t: number): Strength => {
    const atFar = -strain + (strain + tension) * Math.min(1, t) ** 3;
    const atNear = -strain + (strain + tension) * Math.max(0, t - 1) ** 2;
    const curvature = (atFar - atNear) / (far - near);
    const { compression, moment } = specimen.strainTo(atNear - curvature * near, direction * curvature);
    return { axial: compression, moment };
  };
  const turning = Math.ceil(0.85 * test.points);
  const places = Array.from({ length: test.points + 1 }, (_, i) =>
    i <= turning ? i / turning : 1 + (i - turning) / (test.points - turning),
  );
  const points = places.map(at);
  const refine = (size: (point: Strength) => number): Strength => {
    const i = points.reduce((best, point, k) => (size(point) > size(points[best]) ? k : best), 0);
    const refined = at(summit((t) => size(at(t)), places[i - 1] ?? 0, places[i + 1] ?? 2));
    return size(refined) > size(points[i]) ? refined : points[i];
  };
  const where = (gap: (point: Strength) => number, what: string): Strength => {
    const i = points.findIndex((point) => gap(point) >= 0);
    demand(i >= 0, `no point of the diagram has ${what}`);
    return i === 0 ? points[0] : at(rootBetween((t) => gap(at(t)), places[i - 1], places[i]));
  };

  const balanced = refine(({ moment }) => direction * moment);
  const ends = { compression: refine(({ axial }) => axial).axial, tension: points[test.points].axial };
  const misfit = (a: number): number =>
    points.reduce((sum, { axial, moment }) => {
      const reach =
        (axial - balanced.axial) / ((axial >= balanced.axial ? ends.compression : ends.tension) - balanced.axial || 1);
      return sum + (1 - Math.abs(reach) ** a - moment / balanced.moment) ** 2;
    }, 0);
  return {
    axial: points.map(({ axial }) => axial),
    moments: points.map(({ moment }) => moment),
    ...ends,
    balanced,
    bending: where(({ axial }) => -axial, 'no axial force').moment,
    exponent: summit((a) => -misfit(a), 0.5, 5),
    strengths: test.eccentricities.map((e) =>
      where(({ axial, moment }) => direction * moment - e * axial, `an eccentricity of ${e}`),
    ),
  };
}
