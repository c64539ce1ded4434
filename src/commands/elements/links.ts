import { demand } from '../../base/errors.js';
import { ZeroLength } from '../../fem/elements/links/zero-length.js';
import { fixedReals, flag, int, ints, nodeTag, optional, references } from '../declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { element, placeOf } from './element.js';

const zeroLength = element('zeroLength', {
  summary: 'Springs between two nodes at one place, each a material along or about a local axis.',
  details: 'Directions 1 to 3 are along x, y and z, and 4 to 6 about them. In a plane, 3 is the rotation too.',
  args: [
    nodeTag('iNode'),
    nodeTag('jNode'),
    flag('-mat', references('materials', uniaxialMaterials)),
    flag(['-dir', '-dof'], ints('directions')),
    flag('-orient', fixedReals('x', 3), optional(fixedReals('yp', 3))),
    flag('-doRayleigh', int('doRayleigh', 0)),
  ],
  build({ iNode, jNode, materials, directions, x, yp, doRayleigh }, context) {
    demand(materials !== undefined && directions !== undefined, 'both -mat and -dir are needed');
    demand(materials.length === directions.length, `${materials.length} materials, but ${directions.length} directions`);
    const springs = materials.map((material, i) => ({ material, direction: directions[i] }));
    return () => new ZeroLength(placeOf(context, iNode, jNode), springs, { x, yp }, doRayleigh !== 0);
  },
});

export const linkTypes = [zeroLength];
