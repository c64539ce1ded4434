import { Concrete01 } from '../../fem/materials/uniaxial/concrete01.js';
import { real } from '../declare/index.js';
import { uniaxial } from './uniaxial.js';

const concrete01 = uniaxial('Concrete01', {
  summary: 'Kent-Scott-Park concrete with degrading linear unloading and no tensile strength.',
  args: [real('fpc'), real('epsc0'), real('fpcu'), real('epsU')],
  build: (args) => (place) => new Concrete01(place, args),
});

export const concreteTypes = [concrete01];
