import { LAWS, VISCOUS_LAWS, VISCOUS_WRAPPERS, WRAPPERS } from './laws/constants.js';
import { seriesModel, strainedModel, viscousModel } from './laws/models.js';
import { family } from './support/family.js';

for (const type of Object.keys({ ...LAWS, ...WRAPPERS }))
  family(`law ${type}`, 40, (draw) => strainedModel(type, draw));

for (const type of Object.keys({ ...VISCOUS_LAWS, ...VISCOUS_WRAPPERS }))
  family(`viscous ${type}`, 20, (draw) => viscousModel(type, draw));

family('a Series against two springs', 60, seriesModel);
