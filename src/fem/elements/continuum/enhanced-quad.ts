import { PLANE_STRAIN } from '../../materials/nd/nd-law.js';
import { type Formulation, strainMatrix } from './formulation.js';
import { mapPoints, QUAD_SAMPLES } from './isoparametric.js';
import { bilinear, Mapping } from './shapes.js';

/**
 * Simo and Rifai's quadrilateral with four enhanced strains: the gradients of the bubbles in ξ and η, mapped at the
 * centre and scaled so that they do no work on a constant stress.
 */
export const enhancedQuad: Formulation = {
  ndm: 2,
  ndf: 2,
  pointCount: 4,
  internalCount: 4,
  lumpedMass: false,
  discretise(coordinates) {
    const centre = new Mapping(bilinear([0, 0]), coordinates);
    const points = mapPoints(QUAD_SAMPLES, coordinates).map(({ N, measure, gradients }, p) => {
      const [xi, eta] = QUAD_SAMPLES[p].at.map((position) => (position * centre.determinant) / measure);
      const B = strainMatrix([...gradients, centre.spatial([xi, 0]), centre.spatial([0, eta])], PLANE_STRAIN);
      return { B, measure, N };
    });
    return { points };
  },
};
