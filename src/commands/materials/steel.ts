import { Steel01 } from '../../fem/materials/uniaxial/steel01.js';
import { optional, real } from '../declare/index.js';
import { uniaxial } from './uniaxial.js';

const steel01 = uniaxial('Steel01', {
  summary: 'Bilinear steel with kinematic and optional isotropic hardening.',
  args: [real('Fy'), real('E0'), real('b'), optional(real('a1', 0), real('a2', 55), real('a3', 0), real('a4', 55))],
  build: (args) => (place) => new Steel01(place, args),
});

export const steelTypes = [steel01];
