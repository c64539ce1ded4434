// Responses that describe the deflected shape of a force-based beam.
import type { Path, Response } from '../../component.js';
import type { Resultant, Section } from '../../sections/section.js';
import { computed } from '../responses.js';
import type { SectionedBeam } from './sectioned-beam.js';

function curvature({ resultants, trial }: Section, moment: Resultant): number {
  return resultants.reduce((sum, resultant, r) => sum + (resultant === moment ? trial[r] : 0), 0);
}

/** The distance from end i at which the end moments about z (plane 0) or y (plane 1) cancel. */
function inflectionPoint(beam: SectionedBeam, plane: number): number {
  const [first, second] = beam.basicForces().subarray(2 * plane + 1);
  return Math.abs(first + second) > Number.EPSILON ? (first / (first + second)) * beam.transform.length : 0;
}

/** The offsets of the inflection point from the tangents at both ends, by the moment-area theorem. */
function tangentDrifts(beam: SectionedBeam, plane: number): number[] {
  const inflection = inflectionPoint(beam, plane);
  const drifts = [0, 0];
  for (const { section, distance, weight } of beam.integrationPoints()) {
    const arm = distance - inflection;
    drifts[arm > 0 ? 1 : 0] += weight * curvature(section, plane === 0 ? 'Mz' : 'My') * arm;
  }
  return drifts;
}

export function deflectionResponse(beam: SectionedBeam, [name]: Path): Response | undefined {
  const planes = beam.ndm === 2 ? [0] : [0, 1];
  if (name === 'inflectionPoint') {
    return computed(
      planes.map(() => name),
      () => planes.map((plane) => inflectionPoint(beam, plane)),
    );
  }
  if (name !== 'tangentDrift') return undefined;
  const labels = planes.flatMap((plane) => [1, 2].map((end) => `drift${'ZY'[plane]}_${end}`));
  return computed(labels, () => planes.flatMap((plane) => tangentDrifts(beam, plane)));
}
