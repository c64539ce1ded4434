import { ndMaterialCommand } from '../continuum/materials.js';
import { updateMaterials, updateMaterialStage } from '../continuum/stages.js';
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
