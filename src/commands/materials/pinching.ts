import { Hysteretic } from '../../fem/materials/uniaxial/hysteretic.js';
import { form, real } from '../declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const pinching = named('pinchX', 'pinchY', 'damage1', 'damage2');
export const threePoints = [
  ...named('s1p', 'e1p', 's2p', 'e2p', 's3p', 'e3p', 's1n', 'e1n', 's2n', 'e2n', 's3n', 'e3n'),
  ...pinching,
] as const;
export const twoPoints = [...named('s1p', 'e1p', 's2p', 'e2p', 's1n', 'e1n', 's2n', 'e2n'), ...pinching] as const;

const hysteretic = uniaxial('Hysteretic', {
  summary: 'A backbone of two or three lines each way, with pinching, damage and degrading unloading.',
  forms: [
    form({ args: [...threePoints, real('beta', 0)], build: law(Hysteretic) }),
    form({ args: [...twoPoints, real('beta', 0)], build: law(Hysteretic) }),
  ],
});

export const pinchingTypes = [hysteretic];
