import { demand } from '../../base/errors.js';
import { Mvlem } from '../../fem/elements/links/mvlem.js';
import { count, flag, real, reals, reference, references } from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { ends } from './arguments.js';
import { element, elementPlace } from './element.js';

const mvlem = element('MVLEM', {
  summary: 'A wall of m vertical strips of concrete and steel, with a shear spring at the fraction c of its height.',
  details: 'Each list has m entries, from left to right. Dens is the mass per volume.',
  ndm: 2,
  args: [
    real('Dens'),
    ...ends,
    count('m'),
    real('c'),
    flag('-thick', reals('thick')),
    flag('-width', reals('width')),
    flag('-rho', reals('rho')),
    flag('-matConcrete', references('matConcrete', uniaxialMaterials)),
    flag('-matSteel', references('matSteel', uniaxialMaterials)),
    flag('-matShear', reference('matShear', uniaxialMaterials)),
  ],
  build(
    { Dens, iNode, jNode, m, c, thick = [], width = [], rho = [], matConcrete = [], matSteel = [], matShear },
    context,
  ) {
    for (const [name, given] of Object.entries({ thick, width, rho, matConcrete, matSteel })) {
      demand(given.length === m, `-${name} needs ${m} entries, and has ${given.length}`);
    }
    demand(matShear !== undefined, 'missing -matShear');
    if (Dens !== 0) context.session.monitor.notice('MVLEM has the mass of its density, which OpenSees 3.8 drops');
    const strips = thick.map((_, i) => ({
      thick: thick[i],
      width: width[i],
      rho: rho[i],
      concrete: matConcrete[i],
      steel: matSteel[i],
    }));
    return () => new Mvlem(elementPlace(context, iNode, jNode), { Dens, c }, strips, matShear);
  },
});

export const wallTypes = [mvlem];
