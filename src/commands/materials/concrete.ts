import { Concrete01 } from '../../fem/materials/uniaxial/concrete01.js';
import { Concrete02 } from '../../fem/materials/uniaxial/concrete02.js';
import { Concrete04 } from '../../fem/materials/uniaxial/concrete04.js';
import { Concrete06 } from '../../fem/materials/uniaxial/concrete06.js';
import { Concrete07 } from '../../fem/materials/uniaxial/concrete07.js';
import { ConcretewBeta } from '../../fem/materials/uniaxial/concrete-w-beta.js';
import { flag, optional, real } from '../../session/declare/index.js';
import { law, named, uniaxial } from './uniaxial.js';

const kentPark = named('fpc', 'epsc0', 'fpcu', 'epsU');

const concrete01 = uniaxial('Concrete01', {
  summary: 'Kent-Scott-Park concrete with degrading linear unloading and no tensile strength.',
  args: kentPark,
  build: law(Concrete01),
});

const concrete02 = uniaxial('Concrete02', {
  summary: 'Kent-Scott-Park concrete with linear tension softening.',
  details: 'By default lambda is 0.1, ft is |fpc| / 10 and Ets is a twentieth of the initial modulus.',
  args: [...kentPark, optional(...named('lambda', 'ft', 'Ets'))],
  build: (args) =>
    law(Concrete02)({ lambda: 0.1, ft: 0.1 * Math.abs(args.fpc), Ets: 0.1 * Math.abs(args.fpc / args.epsc0), ...args }),
});

const concrete04 = uniaxial('Concrete04', {
  summary: 'Popovics concrete with degrading linear unloading and optional exponential tension softening.',
  args: [...named('fc', 'ec', 'ecu', 'Ec'), optional(real('fct', 0), real('et', 0)), real('beta', 0.1)],
  build: law(Concrete04),
});

const concrete06 = uniaxial('Concrete06', {
  summary: 'Thorenfeldt concrete with tension stiffening and plastic strain both ways.',
  args: named('fc', 'e0', 'n', 'k', 'alpha1', 'fcr', 'ecr', 'b', 'alpha2'),
  build: law(Concrete06),
});

const concrete07 = uniaxial('Concrete07', {
  summary: "Chang and Mander's concrete, with Tsai's envelopes, trilinear unloading and cracks that close gradually.",
  details: 'The envelopes turn straight at xp times et and at xn times ec. r shapes their fall.',
  args: named('fc', 'ec', 'Ec', 'ft', 'et', 'xp', 'xn', 'r'),
  build: law(Concrete07),
});

const concretewBeta = uniaxial('ConcretewBeta', {
  summary: 'Concrete for truss models, whose compressive stress falls by beta with the tension across a Truss2.',
  details:
    'Compression is negative. Cracks close at -alpha ft. lambda turns unloading from the initial modulus (0) to the ' +
    'origin (1). -M gives tension stiffening in place of the points in tension. E is kept from fpc/ec0 to twice ' +
    'that, which is the default. Its responses include beta.',
  args: [
    ...named('fpc', 'ec0', 'fcint', 'ecint', 'fcres', 'ecres', 'ft', 'ftint', 'etint', 'ftres', 'etres'),
    flag('-lambda', real('lambda', 0.5)),
    flag('-alpha', real('alpha', 1)),
    flag('-beta', ...named('bint', 'ebint', 'bres', 'ebres')),
    flag('-M', real('M')),
    flag('-E', real('E')),
    flag('-conf', ...named('fcc', 'ecc')),
  ],
  build({ E, fcc, ecc, ...constants }, { session }) {
    const secant = constants.fpc / constants.ec0;
    if (E && (E < secant || E > 2 * secant)) {
      session.monitor.warn('ConcretewBeta: E lies outside fpc/ec0 to 2 fpc/ec0, so the nearer of those is taken');
    }
    return law(ConcretewBeta)({ ...constants, ...(E ? { E } : {}), ...(fcc ? { fcc, ecc } : {}) });
  },
});

export const concreteTypes = [concrete01, concrete02, concrete04, concrete06, concrete07, concretewBeta];
