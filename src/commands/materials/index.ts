import { concreteTypes } from './concrete.js';
import { elasticTypes } from './elastic.js';
import { pinchingTypes } from './pinching.js';
import { steelTypes } from './steel.js';
import { uniaxial } from './uniaxial.js';

export const materialCommands = [
  uniaxial.command([...elasticTypes, ...steelTypes, ...concreteTypes, ...pinchingTypes]),
];
