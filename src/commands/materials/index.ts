import { ndMaterialCommand } from './nd.js';
import { updateMaterials, updateMaterialStage } from './stages.js';
import { limitCurveCommand } from './limit-state.js';
import { uniaxialTypes } from './uniaxial-types.js';
import { uniaxial } from './uniaxial.js';

export const materialCommands = [
  uniaxial.command(uniaxialTypes),
  limitCurveCommand,
  ndMaterialCommand,
  updateMaterialStage,
  updateMaterials,
];
