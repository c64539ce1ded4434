import { reliabilityMaterialTypes } from './smooth.js';
import { concreteTypes } from './concrete.js';
import { deterioratingTypes } from './deteriorating.js';
import { deviceTypes } from './devices.js';
import { elasticTypes } from './elastic.js';
import { limitState } from './limit-state.js';
import { pinchingTypes } from './pinching.js';
import { plasticTypes } from './plastic.js';
import { soilTypes } from './soil.js';
import { steelTypes } from './steel.js';
import { wrapperTypes } from './wrappers.js';

export const uniaxialTypes = [
  ...elasticTypes,
  ...plasticTypes,
  ...steelTypes,
  ...concreteTypes,
  ...pinchingTypes,
  ...deterioratingTypes,
  limitState,
  ...deviceTypes,
  ...soilTypes,
  ...wrapperTypes,
  ...reliabilityMaterialTypes,
];
