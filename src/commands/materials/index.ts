import { ndMaterialCommand } from '../continuum/materials.js';
import { uniaxialTypes } from './uniaxial-types.js';
import { uniaxial } from './uniaxial.js';

export const materialCommands = [uniaxial.command(uniaxialTypes), ndMaterialCommand];
