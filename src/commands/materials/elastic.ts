import { Elastic } from '../../fem/materials/uniaxial/elastic.js';
import { optional, real } from '../declare/index.js';
import { uniaxial } from './uniaxial.js';

const elastic = uniaxial('Elastic', {
  summary: 'Linear elastic, with optional viscous damping eta and a modulus for negative strain.',
  args: [real('E'), real('eta', 0), optional(real('Eneg'))],
  build:
    ({ E, eta, Eneg = E }) =>
    (place) =>
      new Elastic(place, { Epos: E, Eneg, eta }),
});

export const elasticTypes = [elastic];
