import { once } from '../../../base/once.js';
import { PLANE_STRAIN } from '../../materials/nd/nd-law.js';
import { formulation, gradientEntries, slotAt } from './formulation.js';
import { displacementElement, quadCentre, quadSamples, writeGradients } from './isoparametric.js';
import { Mapped } from './mapping.js';

/**
 * Simo and Rifai's quadrilateral with four enhanced strains: the gradients of the bubbles in ξ and η, mapped at the
 * centre and scaled so that they do no work on a constant stress.
 */
export const enhancedQuad = once(() =>
  formulation({
    ...displacementElement(quadSamples(), PLANE_STRAIN),
    internalCount: 4,
    entries: gradientEntries(6, 2, PLANE_STRAIN),
    discretise(coordinates, _, out) {
      const centre = quadCentre().map(0, coordinates);
      writeGradients(quadSamples(), coordinates, out);
      quadSamples().places.forEach((place, p) => {
        const scale = centre[Mapped.Determinant] / out[p];
        for (let k = 0; k < 4; k++) out[slotAt(8 + k, p, 4)] = scale * place[k >> 1] * centre[Mapped.Inverse + k];
      });
    },
  }),
);
