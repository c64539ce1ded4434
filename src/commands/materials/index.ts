import { uniaxialTypes } from './uniaxial-types.js';
import { uniaxial } from './uniaxial.js';

export const materialCommands = [uniaxial.command(uniaxialTypes)];
